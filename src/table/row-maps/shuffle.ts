/**
 * Takes cells out of order without a cache miss for each. First each block of the column gives its
 * cells in the order in which they are wanted; then the blocks' cells are merged, each read in turn.
 */
import { pickCells } from '../cells/cell-picker.js';
import { CellsBuilder } from '../cells/cells-builder.js';
import type { Cells } from '../cells/cells.js';
import type { ColumnData } from '../column-data.js';
import type { ColumnWriter } from '../column-writer.js';
import { CellCursor } from '../cursor.js';

/** A block of this many rows fits in a processor's cache. */
const BLOCK_BITS = 15;

/** The way to some rows. It serves every column of a table. */
export class Shuffle {
  /** The rows, block after block. */
  private readonly staged: Int32Array;
  /** Where each block starts in `staged`, and then where the last ends. */
  private readonly starts: Int32Array;
  /** For each row wanted, its place in `staged`. A negative row stays as it is. */
  private readonly places: Int32Array;
  private readonly block = new CellsBuilder();

  constructor(rows: Int32Array, rowCount: number) {
    const starts = new Int32Array((rowCount >> BLOCK_BITS) + 2);
    for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) starts[(rows[i] >> BLOCK_BITS) + 1]++;
    for (let block = 1; block < starts.length; block++) starts[block] += starts[block - 1];
    const next = starts.slice();
    const staged = new Int32Array(starts[starts.length - 1]);
    const places = rows.slice();
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] >= 0) staged[(places[i] = next[rows[i] >> BLOCK_BITS]++)] = rows[i];
    }
    [this.staged, this.starts, this.places] = [staged, starts, places];
  }

  /** Writes the cells, or nothing if they take more than `room` bytes, and then gives false. */
  copy(data: ColumnData, writer: ColumnWriter, held: CellsBuilder, room: number): boolean {
    const { staged, starts, block } = this;
    const cursor = new CellCursor(data);
    held.reset();
    for (let index = 0; index < starts.length - 1; index++) {
      const rows = staged.subarray(starts[index], starts[index + 1]);
      if (rows.length === 0) continue;
      const firstRow = index << BLOCK_BITS;
      const end = Math.min(data.rowCount, firstRow + (1 << BLOCK_BITS));
      pickCells(readRows(cursor, firstRow, end, block), rows, held, firstRow);
      if (held.byteLength > room) return false;
    }
    pickCells(held.view(), this.places, writer);
    return true;
  }
}

/** The rows from `start` to `end` as one batch. They are copied only if they span several. */
function readRows(cursor: CellCursor, start: number, end: number, into: CellsBuilder): Cells {
  for (into.reset(); start + into.length < end;) {
    const i = cursor.seek(start + into.length);
    const part = cursor.cells.slice(
      i,
      Math.min(cursor.cells.length, i + end - start - into.length),
    );
    if (part.length === end - start) return part;
    into.append(part);
  }
  return into.view();
}
