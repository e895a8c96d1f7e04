import { Cells } from '../cells/cells.js';
import type { ColumnData } from '../column-data.js';
import { ReadBuffer } from '../cells/read-buffer.js';

/**
 * Reads a column by row number without spelling its batches out. Unlike with a `CellCursor`, the
 * next row need not be the next cell, and rows with the same text may share one.
 */
export class EntryCursor {
  /** The entries of the batch that holds the row last asked for. Another batch may have the same. */
  entries = new Cells(new Int32Array(1), Buffer.alloc(0), undefined);
  private codes: Int32Array | undefined;
  private start = 0;
  private end = 0;
  private readonly buffer = new ReadBuffer();

  constructor(private readonly data: ColumnData) {}

  /** Loads the batch of `row` and gives the index of the row's cell in `entries`. */
  seek(row: number): number {
    if (row >= this.end || row < this.start) this.load(this.data.batchOf(row));
    return this.codes === undefined ? row - this.start : this.codes[row - this.start];
  }

  private load(batch: number): void {
    ({ entries: this.entries, codes: this.codes } = this.data.readCoded(batch, this.buffer));
    this.start = this.data.starts[batch];
    this.end = this.data.starts[batch + 1];
  }
}
