/**
 * Updates rows by key and inserts the others, with the result of taking the rows one by one.
 * They go in bulk to a temporary table, `s`, which is then joined to the target, `t`.
 */
import { randomBytes } from 'node:crypto';
import { ColumnWriter } from '../../table/column-writer.js';
import type { ColumnData } from '../../table/column-data.js';
import type { FieldType } from '../../table/field.js';
import type {
  Batches,
  Database,
  SqlDialect,
  ColumnToFill,
  SqlColumn,
  SqlTable,
  StoredRow,
} from './database.js';
import { columnList } from './sql-text.js';

export interface Update {
  readonly table: SqlTable;
  readonly slots: readonly ColumnToFill[];
  /** The place in `slots` of each field of the key. */
  readonly keys: readonly { readonly place: number; readonly hasNulls: boolean }[];
  readonly batches: Batches;
}

/** What became of each row. */
export interface UpdateOutcome {
  readonly updated: ColumnData;
  /** For a row that updated one which the table had before, the id of that one. */
  readonly ids: ColumnData;
  readonly idType: FieldType;
  /** The rows whose key an earlier row has. */
  readonly repeats: number;
}

function counter(name: string): ColumnToFill {
  return { name, field: { name, type: 'integer' }, type: { name: 'INTEGER', kind: 'integer' } };
}

const [ROW, FIRST, LAST] = ['n', 'first_n', 'last_n'].map(counter);

function* numbered(batches: Batches): Generator<StoredRow[]> {
  let n = 0;
  for (const batch of batches) yield batch.map((row) => [String(n++), ...row]);
}

/** Keys are compared exactly, whatever the column's collation takes for equal. */
function keyOf(dialect: SqlDialect, { type }: ColumnToFill, expression: string): string {
  return type.kind === 'text' ? dialect.exactly(expression) : expression;
}

function sameKey(dialect: SqlDialect, { slots, keys }: Update): string {
  const tests = keys.flatMap(({ place, hasNulls }) => {
    const sides = [`t.${dialect.quoted(slots[place].name)}`, `s.c${place}`];
    // The plain comparison is the one that an index serves.
    return [sides, sides.map((side) => keyOf(dialect, slots[place], side))].map(([left, right]) =>
      hasNulls ? dialect.equalOrBothNull(left, right) : `${left} = ${right}`,
    );
  });
  return [...new Set(tests)].join(' AND ');
}

function idOf(dialect: SqlDialect, { columns, primaryKey }: SqlTable): [string, FieldType] {
  const id =
    primaryKey.length === 1 ? columns.find(({ name }) => name === primaryKey[0]) : undefined;
  if (id !== undefined) {
    return [`t.${dialect.quoted(id.name)}`, /int(?!er)/i.test(id.type.name) ? 'integer' : 'string'];
  }
  return [(primaryKey.length === 0 && dialect.rowId) || 'NULL', 'integer'];
}

async function readOutcome(
  database: Database,
  query: string,
  idType: FieldType,
): Promise<UpdateOutcome> {
  const [updated, ids] = [new ColumnWriter(), new ColumnWriter()];
  let repeats = 0;
  await database.select(query, ([first, hit, id]) => {
    if (first === null) repeats++;
    updated.push(String(first === null || hit !== null));
    if (typeof id === 'string') ids.push(id);
    else ids.pushNull();
  });
  return { updated: updated.finish(), ids: ids.finish(), idType, repeats };
}

export async function updateRows(database: Database, update: Update): Promise<UpdateOutcome> {
  const { dialect } = database;
  const { table, slots, keys } = update;
  const temporary = (query: string, ...indexes: SqlColumn[][]): Promise<string> =>
    database.createTemporary(`dfs_${randomBytes(6).toString('hex')}`, query, indexes);
  const staged = slots.map((slot, i) => ({ ...slot, name: `c${i}` }));
  const names = slots.map(({ name }) => dialect.quoted(name));

  const renamed = names.map((name, i) => `${name} AS c${i}`).join(', ');
  const keyColumns = keys.map(({ place }) => staged[place]);
  const shape = `SELECT 0 AS n, ${renamed} FROM ${table.reference} LIMIT 0`;
  const stage = await temporary(shape, [ROW], keyColumns);
  await database.insert(stage, [ROW, ...staged], numbered(update.batches));

  const groups = keyColumns.map((slot) => keyOf(dialect, slot, slot.name)).join(', ');
  const ends = `SELECT min(n) AS first_n, max(n) AS last_n FROM ${stage} GROUP BY ${groups}`;
  const turns = await temporary(ends, [FIRST], [LAST]);
  const [id, idType] = idOf(dialect, table);
  const matches = sameKey(dialect, update);
  const hits = await temporary(
    `SELECT s.n, min(${dialect.asText(id)}) AS id
      FROM ${table.reference} t JOIN ${stage} s ON ${matches} GROUP BY s.n`,
    [ROW],
  );

  const isKey = (i: number): boolean => keys.some(({ place }) => place === i);
  const assignments = names.flatMap((name, i) => (isKey(i) ? [] : [[name, `s.c${i}`] as const]));
  const lastRows = `${stage} s JOIN ${turns} k ON k.last_n = s.n`;
  if (assignments.length > 0) {
    await database.run(dialect.update(table.reference, lastRows, assignments, matches));
  }
  await database.run(`${dialect.insertInto} ${table.reference} (${names.join(', ')})
    SELECT ${columnList(dialect, staged)} FROM ${lastRows} LEFT JOIN ${hits} h ON h.n = s.n
    WHERE h.n IS NULL ORDER BY k.first_n`);

  const fates = `SELECT k.first_n, h.n, h.id FROM ${stage} s LEFT JOIN ${turns} k ON k.first_n = s.n
    LEFT JOIN ${hits} h ON h.n = s.n ORDER BY s.n`;
  return readOutcome(database, fates, idType);
}
