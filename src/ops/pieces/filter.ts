/** Tests the rows of a large table with a stateless lambda, in as many threads as there are. */
import type { Job } from '../../base/threads/job.js';
import { shareOut } from '../../base/threads/share-out.js';
import { conditionFormula } from '../../expressions/python/formulas.js';
import { compileLambda } from '../../expressions/python/index.js';
import type { Callable } from '../../expressions/user-function.js';
import type { RowRange } from '../../table/cursor.js';
import { requireColumn, type Resource } from '../../table/resource.js';
import { conditionOn, type MatchingRows, type RowTest } from '../filter.js';
import { eachRow } from '../rows.js';
import { filterByArithmetic } from './arithmetic.js';
import { type TableAddress, tableAt, tableInPieces } from './table-address.js';

interface Setting {
  readonly table: TableAddress;
  readonly source: string;
}

function testOf(source: string, resource: Resource): RowTest {
  // Only statements and expressions have notes.
  const { test } = conditionOn(resource, compileLambda(source), { note: () => undefined });
  const formula = conditionFormula(source, resource)?.evaluate;
  if (formula === undefined) return test;
  return (row) => {
    try {
      return formula(row);
    } catch {
      return test(row);
    }
  };
}

export const FILTER_ROWS: Job<Setting, RowRange, Int32Array> = {
  name: 'filter-rows',
  prepare({ table, source }) {
    const resource = tableAt(table);
    const test = testOf(source, resource);
    return (range) => {
      const rows = new Int32Array(range[1] - range[0]);
      let count = 0;
      const visit = (row: number): void => {
        rows[count] = row;
        count += Number(test(row));
      };
      eachRow(resource, visit, range);
      return rows.slice(0, count);
    };
  },
};

export function filterInPieces(
  resource: Resource,
  { source = '', fields }: Callable,
): MatchingRows {
  for (const name of fields) requireColumn(resource, name);
  const compared = filterByArithmetic(resource, source, testOf(source, resource));
  if (compared !== undefined) return { rows: compared, fields, pure: true };
  const [table, ranges] = tableInPieces(resource, conditionFormula(source, resource)?.fields);
  // Pages that are never written take no memory.
  const rows = new Int32Array(resource.rowCount);
  let count = 0;
  for (const found of shareOut(FILTER_ROWS, { table, source }, ranges)) {
    rows.set(found, count);
    count += found.length;
  }
  return { rows: rows.subarray(0, count), fields, pure: true };
}
