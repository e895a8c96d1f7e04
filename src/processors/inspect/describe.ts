import { defineProcessor } from '../../engine/processor.js';
import { reportText } from '../../formats/output.js';
import type { FieldSummary } from '../../ops/summary/field-summary.js';
import { summarizeAll } from '../../ops/summary/summary-job.js';
import { matchColumns } from '../../params/names.js';
import { optional } from '../../params/param.js';
import { allResources, selectResources } from '../../params/resources.js';
import { fieldList, flag } from '../../params/types.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { listingOfAll, outputListing } from './answer.js';
import { describeText } from './describe-text.js';

const FIGURES = 'field type count nulls distinct min max mean median most_common approximate'
  .split(' ')
  .map((name) => ({ name }));

function figuresOf(summary: FieldSummary): Value[] {
  const { name, type, count, nulls, distinct, min, max, mean, median } = summary;
  const spread = [min, max, mean, median].map((value) =>
    value === undefined || value === null ? null : valueText(value),
  );
  const commonest = summary.most_common?.at(0)?.value ?? null;
  const estimates = summary.approximate.join(' ') || null;
  return [name, type, count, nulls, distinct, ...spread, commonest, estimates];
}

export default defineProcessor({
  name: 'describe',
  kind: 'look',
  answersOnStdout: ['brief', 'stdout'],
  summary: 'Sum up each field: its type, nulls, distinct values, range and distribution.',
  synonyms: ['summary', 'stats', 'profile', 'info', 'glimpse'],
  details:
    'Numbers, dates and times get a minimum, maximum, median and histogram, and numbers a mean. Other fields get their most common values. Nulls are counted by marker. -o=json and -o=yaml print the same as data. With --brief or --stdout, so does -o=csv, with a row for each field.\n\nPast 250,000 different values in a field, its distinct count, median, histogram and most common values are estimates, and are marked so. The other figures are always exact.',
  params: {
    fields: optional(fieldList, 'Names or regexes of the fields to describe. All by default.'),
    resources: allResources,
    brief: optional(flag, 'Write one line for each field, to stdout.', { default: false }),
    stdout: optional(flag, 'Write to stdout instead of stderr, and save no checkpoint.', {
      default: false,
    }),
  },
  positional: ['fields', 'resources'],
  rest: 'fields',
  examples: [
    {
      about: 'Look at one field',
      given: { casts: 'station,temp\nK1,14.25\nK1,8.50\nK2,-1.20\nK3,\n' },
      command: 'describe temp',
      shows: 'mean 7.18333, median 8.50',
    },
    {
      about: 'One line for each field of a file that is not loaded',
      files: { 'jan.csv': 'station,temp\nK1,14.25\nK1,8.50\nK2,-1.20\n' },
      command: 'describe --brief --load=jan.csv',
      shows: 'temp     number      0         3  -1.20 to 14.25, mean 7.18333',
    },
  ],
  async run(pkg, { fields, resources, brief, stdout }, context) {
    const { format, screen } = context;
    const described = [...matchColumns(selectResources(pkg, resources), fields)].map(
      ([resource, columns]) => ({ resource, summaries: summarizeAll(columns, context) }),
    );
    if (format === 'json' || format === 'yaml') {
      const report = described.map(({ resource, summaries }) => ({
        name: resource.name,
        rows: resource.rowCount,
        fields: summaries,
      }));
      context.output(reportText({ resources: report }, format));
    } else if (format !== 'text' && (brief || stdout)) {
      const parts = described.map(({ resource, summaries }) => ({
        name: resource.name,
        rows: summaries.map(figuresOf),
      }));
      await outputListing(listingOfAll(FIGURES, parts), format, context);
    } else {
      const texts = described.map(({ resource, summaries }) =>
        describeText(resource, summaries, screen, brief),
      );
      context.print((await Promise.all(texts)).join('\n\n'));
    }
    return pkg;
  },
});
