/** What a merge tells the user of the rows that matched. */
import { count, groupDigits } from '../../base/words.js';
import type { KeyColumns } from '../../schema/row-keys/comparable.js';
import { KeyCells } from '../../schema/row-keys/key-cells.js';
import type { Resource } from '../../table/resource.js';
import type { Sides } from './keys.js';

/** For example: `2 of 9 rows`. */
export function shareOfRows(rows: Int32Array, { rowCount }: Pick<Resource, 'rowCount'>): string {
  return `${groupDigits(rows.length)} of ${count(rowCount, 'row')}`;
}

/** For example: `such as "C" in row 3`. */
export function exampleKey(rows: Int32Array, { columns }: KeyColumns): string {
  const cells = new KeyCells(columns);
  const key = cells.hasNull(rows[0]) ? 'the null key' : cells.show(rows[0]);
  return `such as ${key} in row ${rows[0] + 1}`;
}

/** @param fate What was done with the rows that had no match. */
export function unmatchedNote(
  { left, right }: Sides<Resource>,
  key: KeyColumns,
  unmatched: Int32Array,
  fate: 'kept' | 'dropped' | 'added' | 'left out',
): string {
  if (unmatched.length === 0) return `${left.name}: every row has a match in ${right.name}`;
  const rows = `${shareOfRows(unmatched, left)} with no match in ${right.name}`;
  return `${left.name}: ${fate} ${rows}, ${exampleKey(unmatched, key)}`;
}
