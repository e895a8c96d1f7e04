/** Fast hashes of cells, for counting and pairing them. Equal hashes prove nothing. */
import type { Cells } from './cells.js';
import type { ColumnData } from '../column-data.js';

const HIGH = 2 ** 32;
const HIGH_BITS = 20;
const NULL_SALT = 0x9e3779b9;

/** Spreads each bit of a 32-bit number over all of them. */
export function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** A whole number of 52 bits from some bytes, and from an earlier hash if one is given. */
export function hashBytes(bytes: Uint8Array, start: number, end: number, earlier = 0): number {
  let low = (earlier >>> 0) ^ 0x811c9dc5;
  let high = (earlier / HIGH) ^ 0x27d4eb2f;
  for (let at = start; at < end; at++) {
    low = Math.imul(low ^ bytes[at], 0x01000193);
    high = Math.imul(high + bytes[at], 0x5bd1e995) ^ (high >>> 15);
  }
  return (mix(high ^ mix(low)) >>> (32 - HIGH_BITS)) * HIGH + mix(low + high);
}

/** The hash of a cell's text. A null's differs from that of a cell whose text is its marker. */
export function hashCell(cells: Cells, i: number, earlier = 0): number {
  const seed = cells.isNull(i) ? earlier + NULL_SALT : earlier;
  return hashBytes(cells.bytes, cells.offsets[i], cells.offsets[i + 1], seed);
}

/** A hash of each row's cells in these columns. */
export function hashRows(columns: readonly ColumnData[], rowCount: number): Float64Array {
  const hashes = new Float64Array(rowCount);
  for (const data of columns) {
    let row = 0;
    for (const cells of data) {
      for (let i = 0; i < cells.length; i++, row++) hashes[row] = hashCell(cells, i, hashes[row]);
    }
  }
  return hashes;
}

/** Whether two cells have the same text and are both null or both not. */
export function sameCell(a: Cells, i: number, b: Cells, j: number): boolean {
  const [start, other] = [a.offsets[i], b.offsets[j]];
  const length = a.offsets[i + 1] - start;
  if (length !== b.offsets[j + 1] - other || a.isNull(i) !== b.isNull(j)) return false;
  for (let at = 0; at < length; at++) if (a.bytes[start + at] !== b.bytes[other + at]) return false;
  return true;
}
