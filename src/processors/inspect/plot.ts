import { writeFileSync } from 'node:fs';
import { DfsError, quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { defineProcessor } from '../../engine/processor.js';
import { isStream, writeTarget } from '../../formats/dump/target.js';
import { reportText } from '../../formats/output.js';
import { countBars, histogram, meanBars, pointChart } from '../../ops/summary/charts.js';
import { hasPositions } from '../../ops/summary/position.js';
import type { Args } from '../../params/declaration.js';
import { optional, required } from '../../params/param.js';
import { resourceSelector, selectResources } from '../../params/resources.js';
import { choice, fieldName, path, text, wholeNumber } from '../../params/types.js';
import { isNumberField, isTemporalField } from '../../table/field.js';
import { type Column, findColumn, requireColumn, unknownField } from '../../table/resource.js';
import type { Chart } from '../../terminal/chart/chart.js';
import { chartSvg } from '../../terminal/chart/svg.js';
import { chartText } from '../../terminal/chart/text.js';

const params = {
  x: required(fieldName, 'The field to count, or to put along the bottom.'),
  y: optional(fieldName, 'The field to plot against it.'),
  kind: optional(
    choice(['histogram', 'bar', 'line', 'scatter']),
    'The kind of chart, if not the one that the types suggest.',
  ),
  out: optional(path, 'Save the chart in this .svg file, and do not show it.'),
  bins: optional(wholeNumber(1, 200), 'Roughly how many bins a histogram may have.', {
    default: 16,
  }),
  title: optional(text, "The title of a saved chart. The resource's name by default."),
  resource: optional(resourceSelector, 'Its name or position. The last that has X by default.', {
    aliases: ['resources'],
  }),
};

function usualKind(x: Column, y: Column | undefined): Chart['kind'] {
  if (y === undefined) return hasPositions(x.field) ? 'histogram' : 'bar';
  if (!hasPositions(x.field) || !hasPositions(y.field)) return 'bar';
  return isTemporalField(x.field) || x.field.type === 'year' ? 'line' : 'scatter';
}

function needing(what: string, fits: boolean, column: Column): Column {
  if (fits) return column;
  const { name, type } = column.field;
  throw new DfsError(
    'wrong-type',
    `this chart needs ${what}, and ${quote(name)} is of type ${type}`,
    {
      hint: 'Give the field its type with set_type, or count its values by plotting it alone.',
    },
  );
}

const onAxis = (column: Column): Column =>
  needing('numbers, dates or times', hasPositions(column.field), column);

function chartOf(x: Column, y: Column | undefined, args: Args<typeof params>, host: Host): Chart {
  const kind = args.kind ?? usualKind(x, y);
  if (kind === 'bar') {
    if (y === undefined) return countBars(x, host);
    const [labels, values] = isNumberField(x.field) && !isNumberField(y.field) ? [y, x] : [x, y];
    return meanBars(labels, needing('numbers', isNumberField(values.field), values), host);
  }
  if (kind === 'histogram' && y === undefined) return histogram(onAxis(x), args.bins, host);
  if (kind !== 'histogram' && y !== undefined) return pointChart(kind, onAxis(x), onAxis(y), host);
  const fields = y === undefined ? 'two fields' : 'one field';
  throw new UsageError('bad-argument', `--kind=${kind} takes ${fields}`);
}

export default defineProcessor({
  name: 'plot',
  kind: 'look',
  summary: 'Draw a chart of one field, or of one against another.',
  synonyms: ['chart', 'graph', 'histogram'],
  details:
    'One field of numbers, dates or times gives a histogram, and any other gives bars of its most common values. Two fields of numbers give a scatter chart; a date, time or year with a number gives a line; text with a number gives bars of the mean for each text. Rows with a null are left out and counted.',
  params,
  positional: ['x', 'y'],
  examples: [
    {
      about: 'Count the rows of each station',
      given: { casts: 'station,temp\nK1,14.25\nK1,8.50\nK2,-1.20\n' },
      command: 'plot station',
      shows: 'K1          2  ████',
    },
    {
      about: 'Save a scatter chart',
      given: { casts: 'depth,temp\n5,14.25\n50,8.50\n200,-1.20\n' },
      command: 'plot depth temp --out=chart.svg',
      writes: { 'chart.svg': '>depth</text>' },
    },
  ],
  async run(pkg, args, context) {
    const { out } = args;
    if (out !== undefined && !/\.svg$/i.test(out) && !isStream(out)) {
      throw new UsageError(
        'bad-argument',
        `--out: expected a name that ends in .svg, got ${quote(out)}`,
      );
    }
    const resources = selectResources(pkg, args.resource);
    const resource = resources.findLast((each) => findColumn(each, args.x));
    if (resource === undefined) throw unknownField(args.x, ...resources);
    const y = args.y === undefined ? undefined : requireColumn(resource, args.y);
    const chart = chartOf(requireColumn(resource, args.x), y, args, context);
    if (out !== undefined) {
      await writeTarget(out, context, (file) => {
        writeFileSync(file, chartSvg(chart, args.title ?? resource.name));
      });
      context.note(`saved the chart as ${out}`);
    } else if (context.format === 'json' || context.format === 'yaml') {
      context.output(reportText({ ...chart, eachPoint: undefined }, context.format));
    } else context.print(await chartText(chart, context.screen));
    return pkg;
  },
});
