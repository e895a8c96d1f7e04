import { withKernels, type Workspace } from '../../base/kernels.js';
import { Cells, viewOf } from './cells.js';
import { CellsOut, putCells, roomFor } from './kernel-cells.js';

const MOST_CELLS = 2048;
const KERNEL_CELLS = 65_536;
const MOST_BYTES = 2 ** 21;
/** From this length on, the call into native code beats a loop. */
const LONG = 96;
/** A kernel needs a copy of all the cells, which pays if they are at most this many bytes for each row. */
const KERNEL_BYTES_PER_ROW = 64;

/** Finding all the cells first and moving their bytes after lets the cache misses overlap. */
const starts = new Int32Array(MOST_CELLS);
const offsets = new Int32Array(MOST_CELLS + 1);
const nulls = new Uint8Array(MOST_CELLS);
const prefetched = new Uint8Array(1);
let buffer = Buffer.alloc(0);

/** Locates as many of the cells as go in one round, and says how many. */
function locate(cells: Cells, rows: Int32Array, firstRow: number): number {
  const { offsets: from, nulls: fromNulls } = cells;
  const most = Math.min(rows.length, MOST_CELLS);
  let count = 0;
  for (let size = 0; count < most && size < MOST_BYTES; offsets[++count] = size) {
    const i = rows[count] - firstRow;
    nulls[count] = i < 0 ? 1 : fromNulls === undefined ? 0 : fromNulls[i];
    starts[count] = i < 0 ? 0 : from[i];
    if (i >= 0) size += from[i + 1] - from[i];
  }
  return count;
}

/**
 * Reads a few bytes of each cell, so that the processor fetches many cells at once and not one by
 * one as they are moved. The result is kept only so that V8 does not leave the reads out.
 */
function prefetch(source: Buffer, count: number): void {
  let seen = 0;
  for (let i = 0; i < count; i++) {
    const last = offsets[i + 1] - offsets[i] - 1;
    if (last >= 0)
      seen |= source[starts[i]] | source[starts[i] + (last >> 1)] | source[starts[i] + last];
  }
  prefetched[0] = seen;
}

/** Short cells go four bytes at a time; what runs over is overwritten by the next cell. */
function moveBytes(source: Buffer, count: number): void {
  if (buffer.length < offsets[count] + 4) buffer = Buffer.allocUnsafeSlow(2 * offsets[count] + 4);
  const from = viewOf(source);
  const to = viewOf(buffer);
  const lastWord = source.length - 4;
  for (let i = 0; i < count; i++) {
    const start = starts[i];
    const at = offsets[i];
    const length = offsets[i + 1] - at;
    if (length === 0) continue;
    if (length >= LONG || start + length > lastWord) source.copy(buffer, at, start, start + length);
    else
      for (let j = 0; j < length; j += 4) to.setInt32(at + j, from.getInt32(start + j, true), true);
  }
}

interface Writer {
  append(cells: Cells): void;
}

function pickInPlace(cells: Cells, rows: Int32Array, writer: Writer, firstRow: number): void {
  for (let done = 0; done < rows.length;) {
    const count = locate(cells, rows.subarray(done), firstRow);
    prefetch(cells.bytes, count);
    moveBytes(cells.bytes, count);
    const picked = nulls.subarray(0, count);
    const anyNulls = picked.includes(1) ? picked : undefined;
    writer.append(new Cells(offsets.subarray(0, count + 1), buffer, anyNulls));
    done += count;
  }
}

function pickByKernel(
  cells: Cells,
  rows: Int32Array,
  writer: Writer,
  firstRow: number,
  space: Workspace,
): void {
  const [from, some] = [putCells(space, [cells]), space.reserve(4 * KERNEL_CELLS)];
  const out = new CellsOut(space, KERNEL_CELLS, MOST_BYTES + roomFor(cells));
  const to = [out.offsets, out.nulls, out.text];
  for (let done = 0; done < rows.length;) {
    const next = rows.subarray(done, done + KERNEL_CELLS);
    space.ints(some, next.length).set(next);
    const count = space.kernels.pickCells(from, firstRow, some, next.length, MOST_BYTES, ...to);
    writer.append(out.view(count, true));
    done += count;
  }
}

/**
 * Writes the cells at `rows`, with their markers. A negative row gives an empty null.
 * @param firstRow The row number of the first of `cells`.
 */
export function pickCells(cells: Cells, rows: Int32Array, writer: Writer, firstRow = 0): void {
  if (roomFor(cells) > MOST_BYTES + KERNEL_BYTES_PER_ROW * rows.length) {
    pickInPlace(cells, rows, writer, firstRow);
    return;
  }
  withKernels(rows.byteLength, 2 * (roomFor(cells) + MOST_BYTES), (space) => {
    if (space === undefined) pickInPlace(cells, rows, writer, firstRow);
    else pickByKernel(cells, rows, writer, firstRow, space);
  });
}
