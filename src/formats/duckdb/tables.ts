import type { DuckDBConnection } from '@duckdb/node-api';
import { rewriteCells } from '../../schema/rewrite.js';
import type { Column } from '../../table/resource.js';
import { sqlName } from './connection.js';
import { sqlCastTo, type DuckType } from './sql-types.js';
import { sendColumns } from './transfer.js';

/** A column as DuckDB is to see it. */
export interface DuckColumn {
  readonly name: string;
  readonly type: DuckType;
  readonly column: Column;
}

/** Names that DuckDB can tell apart: it ignores case, and a name cannot be empty. */
export function distinctNames(names: readonly string[]): string[] {
  const given = new Set(names.map((name) => name.toLowerCase()));
  const taken = new Set<string>();
  return names.map((name, i) => {
    const base = name.replaceAll('\0', '') || `field${i + 1}`;
    const isFree = (each: string): boolean =>
      !taken.has(each.toLowerCase()) && (each === name || !given.has(each.toLowerCase()));
    let free = base;
    for (let n = 2; !isFree(free); n++) free = `${base}_${n}`;
    taken.add(free.toLowerCase());
    return free;
  });
}

/** A query that gives the columns with their types, in the order of their rows. */
export function typedQuery(
  connection: DuckDBConnection,
  columns: readonly DuckColumn[],
  rowCount: number,
): string {
  const data = columns.map(({ column, type }) =>
    type.textToSend ? rewriteCells(column.data, columns.length, type.textToSend) : column.data,
  );
  const list = columns.map(
    ({ name, type }, i) => `${sqlCastTo(type, `c${i}`)} AS ${sqlName(name)}`,
  );
  return `SELECT ${list.join() || '*'} FROM ${sendColumns(connection, data, rowCount)}`;
}
