import { Cells } from './cells/cells.js';
import type { ColumnData } from './column-data.js';
import { ReadBuffer } from './cells/read-buffer.js';

/** Reads a column by row number, one batch at a time. Going through the rows in order is fastest. */
export class CellCursor {
  /** The batch that holds the row last asked for. It lasts until the cursor leaves it. */
  cells = new Cells(new Int32Array(1), Buffer.alloc(0), undefined);
  private start = 0;
  private end = 0;

  /** @param buffer Cursors that are used one after the other may share it. */
  constructor(
    readonly data: ColumnData,
    private readonly buffer = new ReadBuffer(),
  ) {}

  get hasBeenRead(): boolean {
    return this.end > 0;
  }

  /** Loads the batch of `row` and gives the row's index in `cells`. */
  seek(row: number): number {
    if (row >= this.end || row < this.start) {
      const batch = this.data.batchOf(row);
      this.cells = this.data.read(batch, this.buffer);
      this.start = this.data.starts[batch];
      this.end = this.data.starts[batch + 1];
    }
    return row - this.start;
  }

  isNull(row: number): boolean {
    const i = this.seek(row);
    return this.cells.isNull(i);
  }

  /** The cell's text; for a null, its marker. */
  text(row: number): string {
    const i = this.seek(row);
    return this.cells.text(i);
  }
}

export interface Block {
  readonly firstRow: number;
  readonly length: number;
  /** The same rows of each column. */
  readonly columns: readonly Cells[];
}

/** Goes through columns side by side, for code that works on bytes. A block lasts until the next. */
export function scan(columns: readonly ColumnData[], rowCount: number): Generator<Block> {
  const cursors = columns.map((data) => new CellCursor(data));
  return scanRange(cursors, [0, rowCount]);
}

/** The rows from `start` up to `end`. */
export type RowRange = readonly [start: number, end: number];

export function* scanRange(
  cursors: readonly CellCursor[],
  [start, end]: RowRange,
): Generator<Block> {
  for (let firstRow = start; firstRow < end;) {
    const starts = cursors.map((cursor) => cursor.seek(firstRow));
    const length = cursors.reduce(
      (least, { cells }, i) => Math.min(least, cells.length - starts[i]),
      end - firstRow,
    );
    const sliced = cursors.map(({ cells }, i) => cells.slice(starts[i], starts[i] + length));
    yield { firstRow, length, columns: sliced };
    firstRow += length;
  }
}
