import type { ColumnData } from '../column-data.js';
import { ColumnWriter } from '../column-writer.js';
import { CellCursor } from '../cursor.js';

/**
 * Cuts a column into pieces while reading it only once. Each call gives the next so many cells.
 * @param width The number of columns of the table that a piece is for.
 */
export function columnCutter(data: ColumnData, width: number): (rows: number) => ColumnData {
  const cursor = new CellCursor(data);
  let next = 0;
  return (rows) => {
    const writer = new ColumnWriter(width);
    while (writer.rowCount < rows) {
      const start = cursor.seek(next + writer.rowCount);
      const { cells } = cursor;
      writer.append(cells.slice(start, Math.min(cells.length, start + rows - writer.rowCount)));
    }
    next += rows;
    return writer.finish();
  };
}
