import { pickCells } from '../cells/cell-picker.js';
import { CellsBuilder } from '../cells/cells-builder.js';
import { Cells } from '../cells/cells.js';
import type { ColumnData } from '../column-data.js';
import { ColumnWriter } from '../column-writer.js';
import { ReadBuffer } from '../cells/read-buffer.js';
import { Shuffle } from './shuffle.js';

/** In a list of rows to take: an empty null cell. */
export const NO_ROW = -1;

const EMPTY_NULL = new Cells(new Int32Array(2), Buffer.alloc(0), Uint8Array.of(1));

/** Offsets are 32-bit, which bounds the cells that can be held as one batch. */
const MOST_HELD = 2 ** 30;
/** A column up to this size stays in a processor's cache, however it is read. */
const CACHED = 2 ** 20;
/**
 * If the memory budget would need more passes than this, it is exceeded, so the work never turns
 * quadratic.
 */
const MOST_PASSES = 32;
/** Up to this many rows are taken one by one. */
const FEW_ROWS = 256;

/** Whether the rows, `NO_ROW` aside, never go back. */
export function isAscending(rows: Int32Array): boolean {
  for (let i = 0, last = 0; i < rows.length; i++) {
    if (rows[i] === NO_ROW) continue;
    if (rows[i] < last) return false;
    last = rows[i];
  }
  return true;
}

/** The index of the first row after `start` that is at least `limit`. */
function runEnd(rows: Int32Array, start: number, limit: number): number {
  let end = start + 1;
  while (end < rows.length && rows[end] < limit) end++;
  return end;
}

function codesAt(codes: Int32Array, rows: Int32Array, firstRow: number): Int32Array {
  const found = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) found[i] = rows[i] < 0 ? NO_ROW : codes[rows[i] - firstRow];
  return found;
}

function copyInOrder(
  data: ColumnData,
  rows: Int32Array,
  writer: ColumnWriter | CellsBuilder,
  buffer: ReadBuffer,
): void {
  for (let start = 0; start < rows.length;) {
    if (rows[start] === NO_ROW) {
      writer.copy(EMPTY_NULL, 0);
      start++;
      continue;
    }
    const batch = data.batchOf(rows[start]);
    const end = runEnd(rows, start, data.starts[batch + 1]);
    const [wanted, firstRow] = [rows.subarray(start, end), data.starts[batch]];
    const { entries, codes } = data.readCoded(batch, buffer);
    if (codes === undefined) pickCells(entries, wanted, writer, firstRow);
    else pickCells(entries, codesAt(codes, wanted, firstRow), writer);
    start = end;
  }
}

/** Reads each batch that holds one of the rows once, and no other. */
function copyFew(
  data: ColumnData,
  rows: Int32Array,
  writer: ColumnWriter,
  buffer: ReadBuffer,
): void {
  const ascending = rows.toSorted();
  const found = new CellsBuilder();
  copyInOrder(data, ascending, found, buffer);
  const cells = found.view();
  for (const row of rows) writer.copy(cells, ascending.indexOf(row));
}

/** A whole column in memory. */
export function readWhole(data: ColumnData): Cells {
  if (data.starts.length === 2) return data.read(0);
  const builder = new CellsBuilder(data.rowCount, Math.ceil(data.plainSize));
  for (const cells of data) builder.append(cells);
  return builder.view();
}

export interface GatherOptions {
  /** The number of columns of the table. */
  readonly width: number;
  /** The bytes that may be held at once. A larger column is read in several passes. */
  readonly memory: number;
}

/** Takes the cells at `rows`, in that order, from any number of columns of one table. */
export class Gather {
  private readonly ascending: boolean;
  private readonly room: number;
  private readonly held = new CellsBuilder();
  private readonly buffer = new ReadBuffer();
  private whole: Shuffle | undefined;

  constructor(
    private readonly rows: Int32Array,
    private readonly options: GatherOptions,
  ) {
    this.ascending = isAscending(rows);
    // A buffer that grows is copied, and the row numbers take room too.
    this.room = Math.min(options.memory / 4, MOST_HELD);
  }

  from(data: ColumnData): ColumnData {
    const { rows, room } = this;
    const size = data.plainSize;
    const writer = new ColumnWriter(this.options.width);
    const isLookup = size <= room && (size <= CACHED || rows.length > data.rowCount);
    if (this.ascending) copyInOrder(data, rows, writer, this.buffer);
    else if (rows.length <= FEW_ROWS) copyFew(data, rows, writer, this.buffer);
    else if (isLookup) pickCells(readWhole(data), rows, writer);
    else {
      const expected = (size * rows.length) / data.rowCount;
      const passes = Math.min(MOST_PASSES, Math.ceil(expected / room));
      const step = Math.ceil(rows.length / passes);
      for (let start = 0; start < rows.length; start += step) {
        const part = passes === 1 ? rows : rows.subarray(start, start + step);
        this.shuffle(
          data,
          part,
          writer,
          Math.min(2 * Math.max(room, expected / passes), MOST_HELD),
        );
      }
    }
    return writer.finish();
  }

  /**
   * If the cells turn out much longer than average and do not fit, the rows are done in two halves.
   */
  private shuffle(data: ColumnData, rows: Int32Array, writer: ColumnWriter, room: number): void {
    const plan = (): Shuffle => new Shuffle(rows, data.rowCount);
    const shuffle = rows === this.rows ? (this.whole ??= plan()) : plan();
    if (shuffle.copy(data, writer, this.held, rows.length > 1 ? room : Infinity)) return;
    const half = rows.length >> 1;
    this.shuffle(data, rows.subarray(0, half), writer, room);
    this.shuffle(data, rows.subarray(half), writer, room);
  }
}
