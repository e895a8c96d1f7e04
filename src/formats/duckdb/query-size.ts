/** Holds a query to the limit on a result's size, before any of the result is written. */
import type { DuckDBConnection } from '@duckdb/node-api';
import { messageOf } from '../../base/errors.js';
import { count, groupDigits } from '../../base/words.js';
import { mostCells, resultTooLarge } from '../../table/growth.js';
import type { Resource } from '../../table/resource.js';
import { sqlName } from './connection.js';
import { bracketed, unordered } from './query-text.js';

/** DuckDB's own limit on the fields that a PIVOT makes. */
const MOST_PIVOT_FIELDS = 100_000;

/** Counting stops at the limit, and is far quicker than writing the rows. */
export async function checkSize(
  connection: DuckDBConnection,
  query: string,
  width: number,
  inputs: readonly Resource[],
): Promise<void> {
  const most = Math.floor(Math.min(mostCells(inputs), Number.MAX_SAFE_INTEGER) / width);
  const counted = await connection.runAndReadAll(
    `SELECT count(*) FROM (SELECT 1 FROM ${bracketed(unordered(query))} LIMIT ${most + 1})`,
  );
  if (Number(counted.value(0, 0)) <= most) return;
  const slip =
    'A join may lack its condition, or match on a field whose values repeat on both sides, or a range may be longer than you meant.';
  throw resultTooLarge(inputs, `over ${groupDigits(most)} rows of ${count(width, 'field')}`, slip);
}

/**
 * DuckDB runs a PIVOT in stages: it first collects the names of the new fields in enum types. With
 * each of those cut down to one name, the query has the same rows and is quick to count.
 */
async function countPivotRows(connection: DuckDBConnection, query: string): Promise<number> {
  const stages = await connection.extractStatements(`SELECT count(*) FROM ${bracketed(query)}`);
  const last = stages.count - 1;
  for (let i = 0; i < last; i++) await (await stages.prepare(i)).run();
  const enums = await connection.runAndReadAll(
    "SELECT type_name FROM duckdb_types() WHERE logical_type = 'ENUM' AND NOT internal",
  );
  for (const [name] of enums.getRows()) {
    await connection.run(`CREATE OR REPLACE TEMP TYPE ${sqlName(String(name))} AS ENUM ('dfs')`);
  }
  const counted = await (await stages.prepare(last)).runAndReadAll();
  return Number(counted.value(0, 0));
}

/** Calls `run`, in which a PIVOT may make only as many fields as the limit allows for its rows. */
export async function withPivotLimit(
  connection: DuckDBConnection,
  query: string,
  inputs: readonly Resource[],
  run: () => Promise<unknown>,
): Promise<void> {
  // The count fails if the query picks some of the new fields by name, and then the result is narrow.
  const rows = await countPivotRows(connection, query).catch(() => 0);
  const most = Math.min(Math.floor(mostCells(inputs) / Math.max(rows, 1)), MOST_PIVOT_FIELDS);
  await connection.run(`SET pivot_limit = ${most + 1}`);
  try {
    await run();
  } catch (error) {
    if (most === MOST_PIVOT_FIELDS || !messageOf(error).includes('Pivot column limit')) throw error;
    const size = `${count(rows, 'row')} of over ${count(most, 'field')}`;
    const slip = 'Each value after ON becomes a field, so ON may name an id or a measurement.';
    throw resultTooLarge(inputs, size, slip);
  }
}
