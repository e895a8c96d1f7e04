/** Holds a verb to DuckDB's answer on random tables with nulls and ties. */
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Resource } from '../../src/table/resource.js';
import { steps } from './steps.js';
import { type Cell, packageOf, rowsOf, table } from './tables.js';

const SQL_TYPES: Record<string, string> = {
  integer: 'BIGINT',
  number: 'DECIMAL(18, 3)',
  date: 'DATE',
  datetime: 'TIMESTAMP',
};

/** Few values for each kind of field, so that ties are common. Some have two spellings. */
const TEXTS: Record<string, string[]> = {
  string: ['a', 'b', 'B', 'é'],
  integer: ['-2', '0', '1', '3', '10'],
  number: ['-1.5', '0', '0.10', '0.1', '2.25', '7', '7.0'],
  date: ['2020-02-28', '2020-02-29', '2020-03-01', '2020-03-05'],
  datetime: ['2020-01-01T00:00:00', '2020-01-01T00:00:30', '2020-01-01T00:01:00'],
};

/** `randomTable('t', ['site', 'n:integer'])`. `texts` gives a field other values to draw from. */
export function randomTable(name: string, fields: string[], texts: Record<string, string[]> = {}) {
  const cells = fields.map((spec) => {
    const [field, type = 'string'] = spec.split(':');
    const value = fc.constantFrom<Cell>(...(texts[field] ?? TEXTS[type]));
    return fc.oneof(
      { arbitrary: value, weight: 3 },
      fc.constantFrom<Cell>(null, { missing: 'nd' }),
    );
  });
  return fc
    .array(fc.tuple(...cells), { maxLength: 24, size: 'max' })
    .map((rows) => ({ name, fields, rows }));
}

type Drawn = { name: string; fields: string[]; rows: Cell[][] };

let connection: Promise<DuckDBConnection> | undefined;

/** The table in SQL, with its row numbers in the field `i`. */
function asSql({ name, fields, rows }: Drawn) {
  const literal = (cell: Cell) => (typeof cell === 'object' ? 'NULL' : `'${cell}'`);
  const names = fields.map((spec) => `"${spec.split(':')[0]}"`);
  const casts = fields.map(
    (spec, i) => `${names[i]}::${SQL_TYPES[spec.split(':')[1]] ?? 'VARCHAR'} AS ${names[i]}`,
  );
  const values = [fields.map(() => null), ...rows].map((row, i) => `(${i}, ${row.map(literal)})`);
  return `${name} AS (SELECT i, ${casts} FROM (VALUES ${values}) v(i, ${names}) WHERE i > 0)`;
}

/** DuckDB knows no markers, spells numbers in its own way, and divides in doubles. */
function comparable(cell: unknown) {
  if (cell === null || typeof cell === 'object') return null;
  const text = String(cell).replace(/^([\d-]{10}) /, '$1T');
  return /^-?[\d.]+(?:e-?\d+)?$/i.test(text) ? Number(Number(text).toFixed(8)) + 0 : text;
}

export const comparableRows = (resource: Resource) =>
  rowsOf(resource).map((row) => row.map(comparable));

export async function duckDbRows(tables: Drawn[], query: string) {
  connection ??= DuckDBInstance.create(':memory:', { threads: '1' }).then((db) => db.connect());
  const sql = `WITH ${tables.map(asSql)} SELECT COLUMNS(*)::VARCHAR FROM (${query})`;
  return (await (await connection).runAndReadAll(sql)).getRows().map((row) => row.map(comparable));
}

/** The last table is the current one. Every other run has a tiny memory budget. */
export async function agreesWithDuckDb(
  tables: fc.Arbitrary<Drawn>[],
  line: string | string[],
  query: string,
) {
  let run = 0;
  const property = fc.asyncProperty(fc.tuple(...tables), async (drawn) => {
    const pkg = packageOf(...drawn.map(({ name, fields, rows }) => table(name, fields, rows)));
    const { last } = await steps(pkg, line, run++ % 2 === 0 ? {} : { memory: 2000 });
    expect(comparableRows(last)).toEqual(await duckDbRows(drawn, query));
  });
  await fc.assert(property, { seed: 15, numRuns: Number(process.env.DFS_TEST_RUNS ?? 8) });
}
