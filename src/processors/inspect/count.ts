import { defineProcessor } from '../../engine/processor.js';
import { reportText } from '../../formats/output.js';
import { matchingRows } from '../../ops/filter.js';
import { condition } from '../../params/filter.js';
import { optional } from '../../params/param.js';
import { oneResource, outputListing, resourceToLookAt } from './answer.js';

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
    const count = where ? matchingRows(resource, where, context).rows.length : resource.rowCount;
    const { format } = context;
    const fields = [{ name: 'count', type: 'integer' }] as const;
    if (format === 'text') context.print(String(count));
    else if (format === 'json' || format === 'yaml') context.output(reportText({ count }, format));
    else await outputListing({ fields, rows: [[count]] }, format, context);
    return pkg;
  },
});
