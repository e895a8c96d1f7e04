import type { Cells } from './cells.js';
import type { ColumnData } from './column-data.js';
import { MappedColumn } from './mapped-column.js';

/**
 * Whether the test passes for some batch of the entries of a column's file. Those are all its cells
 * and maybe more, so only false is sure. It is quick, as it goes through no row map.
 */
export function someStoredEntries(data: ColumnData, test: (entries: Cells) => boolean): boolean {
  const stored = data instanceof MappedColumn ? data.base : data;
  for (const { entries } of stored.codedBatches()) if (test(entries)) return true;
  return false;
}
