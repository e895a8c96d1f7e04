/** How the rows of a table are cut into pieces for threads. The cuts depend on the table alone. */
import type { ColumnData } from '../column-data.js';
import { batchRows } from '../column-writer.js';
import type { RowRange } from '../cursor.js';

/** Each thread holds a few pieces at once, so those of a table with long cells have fewer rows. */
const MOST_BYTES = 16 * 2 ** 20;
const LARGE_FILE_BYTES = 2 ** 20;
const LARGE_TABLE_ROWS = 2 ** 14;

let mostRows = Infinity;

/** For tests: pieces of a few rows let a small table take the paths of a large one. */
export function limitPieceRows(rows: number): void {
  mostRows = rows;
}

/** Whether a text file of this size is read in pieces. */
export function isLargeFile(bytes: number): boolean {
  return bytes > LARGE_FILE_BYTES || mostRows < Infinity;
}

/** Whether a step on a table of this many rows goes in pieces. */
export function isLargeTable(rowCount: number): boolean {
  return rowCount > LARGE_TABLE_ROWS || mostRows < Infinity;
}

/** The rows of a piece, in a table of `width` columns. They make one batch of each. */
export function pieceRows(width: number): number {
  return Math.min(mostRows, batchRows(width));
}

/** @param width The number of columns of the table, if `columns` are only some of them. */
export function rowRanges(
  columns: readonly ColumnData[],
  rowCount: number,
  width = columns.length,
): RowRange[] {
  const bytesPerRow = columns.reduce((sum, { plainSize }) => sum + plainSize, 0) / rowCount;
  let rows = pieceRows(width);
  while (rows > 1 && rows * bytesPerRow > MOST_BYTES) rows >>= 1;
  return evenRanges(rowCount, rows);
}

/** Ranges of `rows` rows each, but for the last. */
export function evenRanges(rowCount: number, rows: number): RowRange[] {
  return Array.from({ length: Math.ceil(rowCount / rows) }, (_, i) => [
    i * rows,
    Math.min(rowCount, (i + 1) * rows),
  ]);
}
