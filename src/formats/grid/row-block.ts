import { afterSpaces } from './cell-text.js';
import type { RawRow } from './options.js';

/** Bytes past a block's end that a splitter may use. */
export const SLACK = 2;

const QUOTE = 0x22;

function grown<T extends Int32Array | Float64Array>(
  old: T,
  make: new (size: number) => T,
  needed: number,
): T {
  if (needed <= old.length) return old;
  const larger = new make(Math.max(needed, 2 * old.length));
  larger.set(old);
  return larger;
}

/** Rows as ranges of UTF-8 bytes. A splitter fills one again and again, so it cannot be kept. */
export class RowBlock {
  rowCount = 0;
  bytes: Buffer = Buffer.alloc(0);
  /** The start and the end of each cell. */
  bounds: Int32Array = new Int32Array(1024);
  /** For each row, and once more at the end, the place in `bounds` of its first cell. */
  firsts = new Int32Array(256);
  lines = new Float64Array(256);
  readonly faults = new Map<number, string>();
  /** The rows that the dialect marks as comments. */
  readonly comments = new Set<number>();

  /** Empties the block, for the rows of these bytes. */
  reset(bytes: Buffer): void {
    this.bytes = bytes;
    this.rowCount = 0;
    this.faults.clear();
    this.comments.clear();
  }

  /** Makes room in `bounds` up to this place. */
  reserveBounds(end: number): Int32Array {
    return (this.bounds = grown(this.bounds, Int32Array, end));
  }

  /** Makes room for this many more rows, and for splitting the one after them. */
  reserveRows(more: number): void {
    this.firsts = grown(this.firsts, Int32Array, this.rowCount + more + 2);
    this.lines = grown(this.lines, Float64Array, this.rowCount + more + 2);
  }

  /** Adds rows of one line each. `ends` has the place in `bounds` after each. */
  addRows(bounds: Int32Array, ends: Int32Array, firstLine: number): void {
    this.reserveRows(ends.length);
    const { firsts, lines, rowCount } = this;
    const first = firsts[rowCount];
    this.reserveBounds(first + bounds.length).set(bounds, first);
    this.rowCount += ends.length;
    for (let i = 0; i < ends.length; i++) {
      firsts[rowCount + i + 1] = first + ends[i];
      lines[rowCount + i] = firstLine + i;
    }
  }

  /** Makes each pair of quotes one, in the cell at this place in `bounds`. */
  undouble(cell: number, quote: number): void {
    const { bytes, bounds } = this;
    const end = bounds[cell + 1];
    let to = bounds[cell];
    for (let from = to; from < end; from++) {
      if ((bytes[to++] = bytes[from]) === quote) from++;
    }
    this.shorten(cell, to);
  }

  /** Moves the end of a cell back. The bytes that it frees become quotes, so they are no text of a joint. */
  shorten(cell: number, end: number): void {
    for (let at = end; at < this.bounds[cell + 1]; at++) this.bytes[at] = QUOTE;
    this.bounds[cell + 1] = end;
  }

  cellCount(row: number): number {
    return (this.firsts[row + 1] - this.firsts[row]) >> 1;
  }

  text(row: number, cell: number): string {
    const at = this.firsts[row] + 2 * cell;
    return this.bytes.toString('utf8', this.bounds[at], this.bounds[at + 1]);
  }

  row(row: number): RawRow<string> {
    const cells: string[] = [];
    for (let cell = 0; cell < this.cellCount(row); cell++) cells.push(this.text(row, cell));
    if (this.comments.has(row)) return { line: this.lines[row], cells, isComment: true };
    const first = this.firsts[row];
    const joint =
      cells.length < 2
        ? undefined
        : this.bytes.toString('latin1', this.bounds[first + 1], this.bounds[first + 2]);
    return { line: this.lines[row], cells, fault: this.faults.get(row), joint };
  }

  *[Symbol.iterator](): Generator<RawRow<string>> {
    for (let row = 0; row < this.rowCount; row++) yield this.row(row);
  }

  /** Whether the row's cells from this one on hold nothing but spaces. */
  isBlankFrom(row: number, cell: number): boolean {
    const { bounds } = this;
    for (let at = this.firsts[row] + 2 * cell; at < this.firsts[row + 1]; at += 2) {
      if (afterSpaces(this.bytes, bounds[at], bounds[at + 1]) < bounds[at + 1]) return false;
    }
    return true;
  }
}
