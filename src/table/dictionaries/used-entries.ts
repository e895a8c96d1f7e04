import { pickCells } from '../cells/cell-picker.js';
import { CellsBuilder } from '../cells/cells-builder.js';
import type { Cells } from '../cells/cells.js';
import type { ColumnData } from '../column-data.js';
import { WrittenColumn } from '../files/written-column.js';

function usedCodes(codes: Int32Array, entryCount: number): Int32Array {
  const isSeen = new Uint8Array(entryCount);
  const used = new Int32Array(Math.min(entryCount, codes.length));
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    if (isSeen[codes[row]] !== 0) continue;
    isSeen[codes[row]] = 1;
    used[count++] = codes[row];
  }
  return used.subarray(0, count);
}

/**
 * Gives every cell of a column at least once, and most repeated ones not again. This serves work that
 * asks only which cells there are. Each batch lasts until the next is asked for.
 */
export function* usedEntries(data: ColumnData): Generator<Cells> {
  if (!data.repeatsEntries) return yield* data;
  const builder = new CellsBuilder();
  // A file has no entry that none of its rows uses.
  const usesAll = data instanceof WrittenColumn;
  for (const { entries, codes } of data.codedBatches()) {
    builder.reset();
    if (codes !== undefined && !usesAll)
      pickCells(entries, usedCodes(codes, entries.length), builder);
    yield codes === undefined || usesAll ? entries : builder.view();
  }
}
