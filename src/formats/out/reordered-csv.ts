/**
 * Writes a sorted table in two rounds, each in as many threads as there are. The first makes the
 * lines in the order of the table's files and holds them. The second copies them out in the table's order.
 */
import type { Job } from '../../base/threads/job.js';
import { shareOut } from '../../base/threads/share-out.js';
import { viewOf } from '../../table/cells/cells.js';
import { codedScanner } from '../../table/dictionaries/coded-blocks.js';
import { addressOf, type ColumnAddress, columnAt } from '../../table/pieces/column-address.js';
import type { RowRange } from '../../table/cursor.js';
import type { FileOrder } from '../../table/row-maps/file-order.js';
import { evenRanges, rowRanges } from '../../table/pieces/row-ranges.js';
import type { Sink, WriteOptions } from '../writer.js';
import { type CsvLayout, writeCsvRows } from './csv-bytes.js';

/** Lines are copied a word at a time, so the last word may run over. */
const WORD = 4;
/** This many lines fit in a processor's cache. */
const LINES_AT_ONCE = 1024;
/** From this length on, the call into native code beats a loop. */
const LONG_LINE = 256;
const PIECE_BYTES = 2 ** 21;

/** All threads share these. */
interface HeldLines {
  readonly text: SharedArrayBuffer;
  /** For each row of the table, where its line starts in `text` and how long it is. */
  readonly spans: Int32Array;
  /** Holds how much of `text` is taken. */
  readonly used: Int32Array;
}

interface Making {
  readonly held: HeldLines;
  readonly layout: CsvLayout;
  readonly columns: readonly ColumnAddress[];
  readonly tableRows: Int32Array;
}

function noteSpans(offsets: Int32Array, start: number, rows: Int32Array, spans: Int32Array): void {
  for (let i = 0; i < offsets.length - 1; i++) {
    spans[2 * rows[i]] = start + offsets[i];
    spans[2 * rows[i] + 1] = offsets[i + 1] - offsets[i];
  }
}

/** A piece says whether its lines are held. Doing one twice only takes room for the same lines again. */
export const HOLD_LINES: Job<Making, RowRange, boolean> = {
  name: 'hold-lines',
  prepare({ held: { text, spans, used }, layout, columns, tableRows }) {
    const blocksOf = codedScanner(columns.map(columnAt));
    return (range) => {
      let [row] = range;
      for (const block of blocksOf(range)) {
        writeCsvRows(block, layout, (bytes, offsets) => {
          const start = Atomics.add(used, 0, bytes.length);
          // Only the kernel tells where its lines end, and the size of `text` is an estimate.
          if (offsets === undefined || start < 0 || start + bytes.length + WORD > text.byteLength)
            return;
          // `fill` writes to shared memory much faster than `set` does.
          Buffer.from(text, start, bytes.length).fill(bytes);
          noteSpans(offsets, start, tableRows.subarray(row), spans);
          row += offsets.length - 1;
        });
        if (row < block.firstRow + block.length) return false;
      }
      return true;
    };
  },
};

/** Reads a few bytes of each line, so that the processor fetches many at once. The result has no use. */
function prefetch(text: Uint8Array, spans: Int32Array): number {
  let seen = 0;
  for (let i = 0; i < spans.length; i += 2) {
    seen |=
      text[spans[i]] | text[spans[i] + (spans[i + 1] >> 1)] | text[spans[i] + spans[i + 1] - 1];
  }
  return seen;
}

/** Gives the position after the last line. */
function copyLines(text: Buffer, spans: Int32Array, out: Buffer, at: number): number {
  const [from, to] = [viewOf(text), viewOf(out)];
  for (let i = 0; i < spans.length; i += 2) {
    const start = spans[i];
    const length = spans[i + 1];
    if (length >= LONG_LINE) out.fill(text.subarray(start, start + length), at, at + length);
    else
      for (let j = 0; j < length; j += WORD)
        to.setInt32(at + j, from.getInt32(start + j, true), true);
    at += length;
  }
  return at;
}

function totalLength(spans: Int32Array): number {
  let total = 0;
  for (let i = 1; i < spans.length; i += 2) total += spans[i];
  return total;
}

export const COPY_LINES: Job<HeldLines, RowRange, Uint8Array> = {
  name: 'copy-lines',
  prepare(held) {
    const text = Buffer.from(held.text);
    return ([start, end], outbox) => {
      const spans = held.spans.subarray(2 * start, 2 * end);
      const out = outbox.reserve(totalLength(spans) + WORD);
      let size = 0;
      for (let i = 0; i < spans.length; i += 2 * LINES_AT_ONCE) {
        const some = spans.subarray(i, i + 2 * LINES_AT_ONCE);
        // Storing the result keeps V8 from leaving the reads out. The first line overwrites it.
        out[size] = prefetch(text, some);
        size = copyLines(text, some, out, size);
      }
      return out.subarray(0, size);
    };
  },
};

/** Gives false, and has written nothing, if the lines cannot be held. */
export function writeReordered(
  { columns, tableRows }: FileOrder,
  layout: CsvLayout,
  sink: Sink,
  onRows: WriteOptions['onRows'],
): boolean {
  const rowCount = tableRows.length;
  // Quotes can double the length of a cell. Pages that are never written take no memory.
  const mostBytes = 2 * columns.reduce((sum, { plainSize }) => sum + plainSize, 0);
  const held: HeldLines = {
    text: new SharedArrayBuffer(Math.ceil(mostBytes)),
    spans: new Int32Array(new SharedArrayBuffer(8 * rowCount)),
    used: new Int32Array(new SharedArrayBuffer(4)),
  };
  const making = { held, layout, tableRows, columns: columns.map((data) => addressOf(data)) };
  const ranges = rowRanges(columns, rowCount);
  let done = 0;
  for (const isHeld of shareOut(HOLD_LINES, making, ranges)) {
    if (!isHeld) return false;
    onRows(ranges[done++][1]);
  }
  const rowsPerPiece = Math.min(ranges[0][1], Math.ceil((PIECE_BYTES * rowCount) / held.used[0]));
  for (const bytes of shareOut(COPY_LINES, held, evenRanges(rowCount, rowsPerPiece))) sink(bytes);
  return true;
}
