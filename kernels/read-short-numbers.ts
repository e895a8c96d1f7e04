import { MINUS, pointOfShortNumber, ZERO } from './digits';
import { byteAt, intAt, nullsOf, offsetsOf, setByte, textOf, VECTOR } from './memory';

/** In place of a cell's decimal places, as in src/schema/short-batches.ts. */
const NULL = 254;
const NOT_SHORT = 255;
const MOST_DIGITS = 15;

/** The value of eight digits, one to a byte, with the first in the lowest. Neighbours are joined three times. */
function valueOfEight(digits: u64): u64 {
  const pairs = (digits * 10 + (digits >> 8)) & (((0x00ff00ff as u64) << 32) | 0x00ff00ff);
  const fours = (pairs * 100 + (pairs >> 16)) & (((0xffff as u64) << 32) | 0xffff);
  return (fours * 10000 + (fours >> 32)) & 0xffffffff;
}

/**
 * The digits of a number of up to 16 bytes as a whole number. A loop over them would be mispredicted
 * at each new length, so they are moved to the end of a vector, past the point, and added up there.
 */
function digitsOf(text: usize, length: i32, point: i32): u64 {
  const lanes = i8x16(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1);
  const places = i8x16.add(lanes, i8x16.splat(length as i8));
  const isBeforePoint = i8x16.le_s(
    places,
    i8x16.splat(select(point, -VECTOR, point < length) as i8),
  );
  // The minus sign becomes 0, and so does each lane whose place is before the text.
  const values = i8x16.sub_sat_u(v128.load(text), i8x16.splat(ZERO as i8));
  const digits = i8x16.swizzle(values, i8x16.add(places, isBeforePoint));
  return (
    valueOfEight(i64x2.extract_lane(digits, 0)) * 100_000_000 +
    valueOfEight(i64x2.extract_lane(digits, 1))
  );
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
    const size = digitsOf(text + skipped, length - skipped, found) as i64 as f64;
    store<f64>(coefficients + (i << 3), size * ((1 - 2 * first) as f64));
    setByte(places, i, fraction);
  }
}
