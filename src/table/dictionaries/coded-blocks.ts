/** Columns side by side without spelling their dictionaries out, for kernels that write rows. */
import type { Workspace } from '../../base/kernels.js';
import type { CodedCells } from '../cells/cells.js';
import { type ColumnData, spellOut } from '../column-data.js';
import type { RowRange } from '../cursor.js';
import { putCells, roomFor } from '../cells/kernel-cells.js';
import { ReadBuffer } from '../cells/read-buffer.js';

/** A block is cut until it takes no more room than this, so that a wide table fits the kernels' memory. */
const MOST_ROOM = 12 * 2 ** 20;
/** Copying all the entries for a kernel pays only if they are at most this many for each row. */
const ENTRIES_PER_ROW = 4;

export interface CodedBlock {
  readonly firstRow: number;
  readonly length: number;
  /** The same rows of each column. */
  readonly columns: readonly CodedCells[];
}

function sliceCoded({ entries, codes }: CodedCells, start: number, end: number): CodedCells {
  if (codes === undefined) return { entries: entries.slice(start, end), codes };
  return { entries, codes: codes.subarray(start, end) };
}

export function partOf({ firstRow, columns }: CodedBlock, start: number, end: number): CodedBlock {
  const part = columns.map((column) => sliceCoded(column, start, end));
  return { firstRow: firstRow + start, length: end - start, columns: part };
}

/** The room that `putCoded` takes. It is also enough for any one row. */
export function roomForCoded(columns: readonly CodedCells[]): number {
  return columns.reduce(
    (sum, { entries, codes }) => sum + roomFor(entries) + 4 * (codes?.length ?? 0) + 64,
    0,
  );
}

/**
 * The address of a list with five numbers for each column: the three addresses of its entries, the
 * address of its codes or 0, and what `wayOf` gives.
 * @param wayOf Gets a column's index, and the address and the length of the text of its entries.
 */
export function putCoded(
  space: Workspace,
  columns: readonly CodedCells[],
  wayOf: (column: number, text: number, length: number) => number,
): number {
  const numbers = columns.flatMap(({ entries, codes }, i) => {
    const [offsets, text, nulls] = space.ints(putCells(space, [entries]), 3);
    const [start, end] = [entries.offsets[0], entries.offsets[entries.length]];
    return [
      offsets,
      text,
      nulls,
      codes ? space.put(codes) : 0,
      wayOf(i, text + start, end - start),
    ];
  });
  return space.put(new Int32Array(numbers));
}

function* inHalves(block: CodedBlock): Generator<CodedBlock> {
  const { length } = block;
  if (length === 1 || roomForCoded(block.columns) <= MOST_ROOM) return yield block;
  yield* inHalves(partOf(block, 0, length >> 1));
  yield* inHalves(partOf(block, length >> 1, length));
}

/** Reads one column, a batch at a time. */
class BatchCursor {
  private batch: CodedCells | undefined;
  private start = 0;
  /** The row after the batch that was read last. */
  end = 0;
  private readonly buffer = new ReadBuffer();
  private readonly spelt = new ReadBuffer();

  constructor(private readonly data: ColumnData) {}

  seek(row: number): void {
    if (row >= this.start && row < this.end) return;
    const index = this.data.batchOf(row);
    [this.start, this.end] = [this.data.starts[index], this.data.starts[index + 1]];
    this.batch = this.data.readCoded(index, this.buffer);
  }

  /** Some rows of the batch. They last until the next call. */
  rows(start: number, end: number): CodedCells {
    const part = sliceCoded(this.batch as CodedCells, start - this.start, end - this.start);
    return part.entries.length <= ENTRIES_PER_ROW * (end - start) ? part : this.spellOut(part);
  }

  spellOut(part: CodedCells): CodedCells {
    return { entries: spellOut(part, this.spelt), codes: undefined };
  }
}

/** Gives a function that goes through a range of rows. Each block lasts until the next. */
export function codedScanner(
  data: readonly ColumnData[],
): (range: RowRange) => Generator<CodedBlock> {
  const cursors = data.map((each) => new BatchCursor(each));
  return function* ([start, rangeEnd]) {
    for (let firstRow = start; firstRow < rangeEnd;) {
      for (const cursor of cursors) cursor.seek(firstRow);
      const end = cursors.reduce((least, cursor) => Math.min(least, cursor.end), rangeEnd);
      let columns = cursors.map((cursor) => cursor.rows(firstRow, end));
      // Halving a block does not shrink its dictionaries, so spell the cells out first.
      if (roomForCoded(columns) > MOST_ROOM)
        columns = columns.map((each, i) => cursors[i].spellOut(each));
      yield* inHalves({ firstRow, length: end - firstRow, columns });
      firstRow = end;
    }
  };
}
