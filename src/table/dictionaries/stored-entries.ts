import type { Cells } from '../cells/cells.js';
import type { ColumnData } from '../column-data.js';
import { baseOf } from '../row-maps/mapped-column.js';

/**
 * Whether the test passes for some batch of the column's file. The file may hold more cells than
 * the column shows, so only false is a sure answer. It is quick, as it reads no row map.
 */
export function someStoredEntries(data: ColumnData, test: (entries: Cells) => boolean): boolean {
  for (const { entries } of baseOf(data).codedBatches()) if (test(entries)) return true;
  return false;
}
