import { DfsError, quote } from '../../base/errors.js';
import { shellQuote } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { isUserFunction } from '../../expressions/user-function.js';
import { reportText } from '../../formats/output.js';
import { type Condition, matchingRows } from '../../ops/filter.js';
import { condition } from '../../params/filter.js';
import { optional } from '../../params/param.js';
import { findColumn, type Resource } from '../../table/resource.js';
import { oneResource, outputListing, resourceToLookAt } from './answer.js';

/** `count depth` means the cells with a value in SQL, but as an expression it would leave out each 0. */
function refuseBareField(where: Condition | undefined, resource: Resource): void {
  if (where === undefined || isUserFunction(where)) return;
  const source = where.source.trim();
  const field = findColumn(resource, source.replace(/^\{(.*)\}$/, '$1'))?.field;
  if (field === undefined || field.type === 'boolean') return;
  const hint =
    `For its cells that have a value: count ${shellQuote(`{${field.name}} is not None`)}\n` +
    `For the rows of each value: frequency ${shellQuote(field.name)}`;
  throw new DfsError('bad-argument', `${quote(field.name)} is a field, not a condition`, { hint });
}

export default defineProcessor({
  name: 'count',
  kind: 'look',
  answersOnStdout: true,
  summary: 'Print the number of rows, or of those where an expression holds.',
  synonyms: ['wc', 'nrow', 'nrows', 'len', 'length', 'size', 'shape', 'how many'],
  details:
    'The number stands alone, so a script can use it: rows=$(dfs count). To count the rows of each value, use frequency.',
  params: {
    where: optional(condition, "Count only the rows where this holds, such as 'depth > 100'."),
    resource: oneResource,
  },
  positional: ['where'],
  examples: [
    {
      about: 'Count the deep casts',
      given: { casts: 'station,depth\nK1,5\nK2,250\nK3,120\n' },
      command: "count 'depth > 100'",
      shows: '2',
    },
  ],
  async run(pkg, { where, resource: selector }, context) {
    const resource = resourceToLookAt(pkg, selector, [], context);
    refuseBareField(where, resource);
    const count = where ? matchingRows(resource, where, context).rows.length : resource.rowCount;
    const { format } = context;
    const fields = [{ name: 'count', type: 'integer' }] as const;
    if (format === 'text') context.print(String(count));
    else if (format === 'json' || format === 'yaml') context.output(reportText({ count }, format));
    else await outputListing({ fields, rows: [[count]] }, format, context);
    return pkg;
  },
});
