import { count } from '../../base/words.js';
import type { Context } from '../../engine/context.js';
import { defineProcessor } from '../../engine/processor.js';
import { writeTable } from '../../formats/output.js';
import { takeRows } from '../../ops/rows.js';
import { frequenciesOf } from '../../ops/summary/frequencies.js';
import { matchColumns, refuseStrayNumber } from '../../params/names.js';
import { optional, required } from '../../params/param.js';
import { selectResources } from '../../params/resources.js';
import { fieldList, wholeNumber } from '../../params/types.js';
import { ValueWriter } from '../../schema/value-writer.js';
import { scan } from '../../table/cursor.js';
import { type FieldType, isNumberField } from '../../table/field.js';
import { type Column, findColumn, newResource, type Resource } from '../../table/resource.js';
import { drawTable, type TableCell } from '../../terminal/table.js';
import { UnfittedTable } from '../../terminal/unfitted.js';
import { isForTerminal, oneResource, resourceToLookAt, visibleValue } from './answer.js';
import { allRows } from './list-rows.js';

const USUAL_VALUES = 20;
const NULL: TableCell = { text: '(null)', style: 'dim' };

/** The values with their counts and percentages. A field that is itself called `count` keeps its name. */
function withCounts(values: Resource, counts: Int32Array, total: number): Resource {
  const column = (name: string, type: FieldType, textOf: (amount: number) => string): Column => {
    if (findColumn(values, name)) return column(`${name}_`, type, textOf);
    const writer = new ValueWriter({ name, type });
    for (const amount of counts) writer.pushPlain(textOf(amount));
    return writer.finish();
  };
  return newResource('', [
    ...values.columns,
    column('count', 'integer', String),
    column('percent', 'number', (amount) => ((100 * amount) / total).toFixed(2)),
  ]);
}

async function print(table: Resource, context: Context): Promise<void> {
  const columns = table.columns.map(({ field }) => ({
    header: [{ text: field.name, style: 'bold' }] as const,
    align: isNumberField(field) ? ('right' as const) : undefined,
  }));
  const unfitted = new UnfittedTable();
  const draw = (rows: TableCell[][]): Promise<string> =>
    isForTerminal(context)
      ? drawTable({ columns, rows }, context.screen)
      : unfitted.draw({ columns, rows });
  if (table.rowCount === 0) context.print(await draw([]));
  const data = table.columns.map((column) => column.data);
  for (const block of scan(data, table.rowCount)) {
    const rows = Array.from({ length: block.length }, (_, i) =>
      block.columns.map((cells) => (cells.isNull(i) ? NULL : visibleValue(cells.text(i)))),
    );
    context.print(await draw(rows));
  }
}

export default defineProcessor({
  name: 'frequency',
  kind: 'look',
  answersOnStdout: true,
  summary: 'Count the rows of each value, the commonest first.',
  synonyms: ['value_counts', 'count-distinct', 'freq', 'tally', 'uniq-c', 'facet', 'levels'],
  details:
    'With several fields, it counts each combination of their values. Equal values count as one, so 2.5 and 2.50 do, and so do all nulls, whatever their markers. Ties are in order of appearance. A terminal gets the first 20; a pipe, a file and -o get all.',
  params: {
    fields: required(fieldList, 'Names or regexes of the fields.'),
    limit: optional(wholeNumber(0), 'How many values to show.', { aliases: ['n'] }),
    all: { ...allRows, help: 'Show every value at a terminal too.' },
    resource: oneResource,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Count the casts of each station',
      given: { casts: 'station,depth\nK2,5\nK1,250\nK1,120\n,8\n' },
      command: 'frequency station',
      shows: [
        'station  count  percent',
        '-------  -----  -------',
        'K1           2    50.00',
        'K2           1    25.00',
        '(null)       1    25.00',
      ].join('\n'),
    },
  ],
  async run(pkg, { fields, limit, all, resource: selector }, context) {
    refuseStrayNumber(selectResources(pkg, selector), fields, 'limit');
    const resource = resourceToLookAt(pkg, selector, fields, context);
    const [columns] = matchColumns([resource], fields).values();
    const { rows, counts } = frequenciesOf(columns, context);
    const most = limit ?? (isForTerminal(context) && !all ? USUAL_VALUES : rows.length);
    const bare = columns.map(({ field, data }) => ({ field, data }));
    const values = takeRows(newResource('', bare), rows.subarray(0, most), context);
    const table = withCounts(values, counts.subarray(0, most), resource.rowCount);
    if (context.format === 'text') await print(table, context);
    else await writeTable(table, context.format, context.output, { markers: false });
    if (limit === undefined && most < rows.length)
      context.note(`and ${count(rows.length - most, 'more value')}; --all shows every one`);
    return pkg;
  },
});
