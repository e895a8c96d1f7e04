import { defineProcessor } from '../../engine/processor.js';
import { matchColumns } from '../../params/names.js';
import { optional } from '../../params/param.js';
import { allResources, selectResources } from '../../params/resources.js';
import { fieldList } from '../../params/types.js';
import { CellCursor } from '../../table/cursor.js';
import type { Column } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import type { Value } from '../../values/value.js';
import { answerWith, listingOfAll, sizeOfResource } from './answer.js';

const FIELDS = [
  { name: 'field', type: 'string' },
  { name: 'type', type: 'string' },
  { name: 'nulls', type: 'integer' },
  { name: 'example', type: 'string' },
  { name: 'properties', type: 'string' },
] as const;

/** The search for an example ends here, so that a sparse field is not read to its end. */
const MOST_ROWS_READ = 100_000;

function firstValue({ data }: Column): string | null {
  const cursor = new CellCursor(data);
  const end = data.nullCount === data.rowCount ? 0 : Math.min(data.rowCount, MOST_ROWS_READ);
  for (let row = 0; row < end; row++) if (!cursor.isNull(row)) return cursor.text(row);
  return null;
}

function lineOf(column: Column): Value[] {
  const { name, type, ...others } = column.field;
  const properties = Object.entries(others)
    .filter(([key, value]) => value !== undefined && !(key === 'format' && value === 'default'))
    .map(([key, value]) => `${key}=${stringifyJson(value)}`);
  return [name, type, column.data.nullCount, firstValue(column), properties.join(' ') || null];
}

export default defineProcessor({
  name: 'schema',
  kind: 'look',
  answersOnStdout: true,
  summary: 'List the fields, one on each line, with their types.',
  synonyms: ['columns', 'fields', 'headers', 'names', 'colnames', 'dtypes', 'types', 'str'],
  details:
    "Each line has the field's name, its type, its number of nulls, its first value and its other properties, such as a title or constraints. With -o, the first column is the resource if there are several.",
  params: {
    fields: optional(fieldList, 'Names or regexes of the fields to list. All by default.'),
    resources: { ...allResources, aliases: ['resource'] },
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'List the fields',
      given: { casts: 'station,temp\nK1,\nK2,8.50\n' },
      command: 'schema',
      shows: [
        'field    type    nulls  example',
        '-------  ------  -----  -------',
        'station  string      0  K1',
        'temp     number      1  8.50',
      ].join('\n'),
    },
  ],
  async run(pkg, { fields, resources }, context) {
    const tables = [...matchColumns(selectResources(pkg, resources), fields)];
    if (context.format !== 'text') {
      const lines = tables.map(([{ name }, columns]) => ({ name, rows: columns.map(lineOf) }));
      await answerWith(listingOfAll(FIELDS, lines), context);
      return pkg;
    }
    for (const [i, [resource, columns]] of tables.entries()) {
      const rows = columns.map(lineOf);
      const width = FIELDS.length - (rows.every((row) => row.at(-1) === null) ? 1 : 0);
      context.print((i > 0 ? '\n' : '') + sizeOfResource(resource));
      const shown = rows.map((row) => row.slice(0, width));
      await answerWith({ fields: FIELDS.slice(0, width), rows: shown }, context);
    }
    return pkg;
  },
});
