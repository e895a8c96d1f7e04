/** Columns that a kernel fills side by side, laid out by `ColumnsOut` in src/table/cells/columns-out.ts. */
import { intAt, nullsOf, offsetsOf, setByte, setInt, textOf } from './memory';

/** A column starts as a batch of cells does. The room for its text comes after those addresses. */
export const COLUMN_SIZE: i32 = 16;

/** Where the text of the cell in `row` goes, or 0 if `length` more bytes do not fit. */
export function placeFor(column: usize, row: i32, length: i32): usize {
  const size = intAt(offsetsOf(column), row);
  return size + length <= load<i32>(column, 12) ? textOf(column) + size : 0;
}

/** Text that did not fit counts too, so that the caller learns how much room the column needs. */
export function closeCell(column: usize, row: i32, length: i32, isNull: bool): void {
  const offsets = offsetsOf(column);
  setInt(offsets, row + 1, intAt(offsets, row) + length);
  setByte(nullsOf(column), row, i32(isNull));
}
