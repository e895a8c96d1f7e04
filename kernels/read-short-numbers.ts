import { MINUS, pointOfShortNumber, ZERO } from './digits';
import { byteAt, intAt, nullsOf, offsetsOf, setByte, textOf } from './memory';

/** In place of a cell's decimal places, as in src/schema/short-batches.ts. */
const NULL = 254;
const NOT_SHORT = 255;
const MOST_DIGITS = 15;

function withDigits(size: i64, text: usize, start: i32, end: i32): i64 {
  for (let at = start; at < end; at++) size = size * 10 + (byteAt(text, at) - ZERO);
  return size;
}

/** Reads each cell as `ShortDecimal` does, into a double for its digits and a byte for its places. */
export function readShortNumbers(
  cells: usize,
  count: i32,
  coefficients: usize,
  places: usize,
): void {
  const offsets = offsetsOf(cells);
  const nulls = nullsOf(cells);
  for (let i = 0; i < count; i++) {
    if (nulls !== 0 && byteAt(nulls, i) === 1) {
      setByte(places, i, NULL);
      continue;
    }
    const text = textOf(cells) + intAt(offsets, i);
    const length = intAt(offsets, i + 1) - intAt(offsets, i);
    const first = i32(byteAt(text, 0) === MINUS);
    // The one short number that is longer than a vector has a sign, 15 digits and a point.
    const skipped = i32(length === MOST_DIGITS + 2) & first & i32(byteAt(text, 1) !== MINUS);
    const found = length === 0 ? 0 : pointOfShortNumber(text + skipped, length - skipped);
    const point = found + skipped;
    const fraction = max(0, length - point - 1);
    if (found === 0 || point - first + fraction > MOST_DIGITS) {
      setByte(places, i, NOT_SHORT);
      continue;
    }
    const size = withDigits(withDigits(0, text, first, point), text, point + 1, length) as f64;
    store<f64>(coefficients + (i << 3), size * ((1 - 2 * first) as f64));
    setByte(places, i, fraction);
  }
}
