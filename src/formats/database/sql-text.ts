/** Pieces of SQL that the engines share. */
import type { SqlAssignment, SqlDialect, SqlColumn } from './database.js';

export function doubleQuoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function columnList(
  dialect: SqlDialect,
  columns: readonly Pick<SqlColumn, 'name'>[],
): string {
  return columns.map(({ name }) => dialect.quoted(name)).join(', ');
}

/** `2021-07-04 16:05:30.250` in plain form, without the zeros that its column pads it with. */
export function plainClock(text: string): string {
  return text.replace(' ', 'T').replace(/\.0+$|(\.\d*?)0+$/, '$1');
}

/** What follows `UPDATE` in PostgreSQL and SQLite. */
export function updateFrom(
  table: string,
  from: string,
  assignments: readonly SqlAssignment[],
  where: string,
): string {
  const list = assignments.map(([column, value]) => `${column} = ${value}`).join(', ');
  return `${table} AS t SET ${list} FROM ${from} WHERE ${where}`;
}

export const NOT_A_QUERY = 'A query is one SELECT statement, and it cannot write.';
