import type { ColumnData } from '../../table/column-data.js';
import { baseOf, MappedColumn } from '../../table/row-maps/mapped-column.js';
import { ReadBuffer } from '../../table/cells/read-buffer.js';

export interface CellValue {
  /** For a null, its marker. */
  readonly text: string;
  readonly isNull: boolean;
}

export const EMPTY_CELL: CellValue = { text: '', isNull: true };

const buffer = new ReadBuffer();

/** Reads only the batch that holds the cell, even where a sort has shuffled the rows. */
export function cellAt(data: ColumnData, row: number): CellValue {
  const base = baseOf(data);
  if (data instanceof MappedColumn) [row] = data.map.follow(Int32Array.of(row));
  if (row < 0) return EMPTY_CELL;
  const batch = base.batchOf(row);
  const { entries, codes } = base.readCoded(batch, buffer);
  const i = codes?.[row - base.starts[batch]] ?? row - base.starts[batch];
  return { text: entries.text(i), isNull: entries.isNull(i) };
}

export function isSameCell(a: CellValue, b: CellValue): boolean {
  return a.text === b.text && a.isNull === b.isNull;
}

/** Whether both show cells of one file, so that a cell which only moved need not be read again. */
export function shareFile(a: ColumnData, b: ColumnData): boolean {
  return baseOf(a).hash === baseOf(b).hash;
}
