import { MINUS, POINT, ZERO } from './digits';
import { byteAt, intAt, nullsOf, offsetsOf, setInt, textOf } from './memory';

function isDigit(byte: i32): bool {
  return ((byte - ZERO) as u32) <= 9;
}

/**
 * Measures the numbers written like `-12.50`, from `row` on. Stops at any other spelling, and gives
 * the row where it stopped.
 * @param profile Four integers that it updates: the most whole digits, the most places, the fewest
 *   places, and the most places of a number that ends with a zero.
 */
export function measureNumbers(cells: usize, row: i32, rowCount: i32, profile: usize): i32 {
  const offsets = offsetsOf(cells);
  const text = textOf(cells);
  const nulls = nullsOf(cells);
  for (; row < rowCount; row++) {
    if (nulls !== 0 && byteAt(nulls, row) === 1) continue;
    const start = intAt(offsets, row);
    const end = intAt(offsets, row + 1);
    const first = start + i32(byteAt(text, start) === MINUS);
    let point = end;
    let digitBits = 0;
    for (let at = first; at < end; at++) {
      const byte = byteAt(text, at);
      if (isDigit(byte)) digitBits |= byte - ZERO;
      else if (byte === POINT && point === end) point = at;
      else return row;
    }
    if (point <= first || point === end - 1 || (digitBits === 0 && first > start)) return row;
    if (byteAt(text, first) === ZERO && point > first + 1) return row;
    const places = max(end - point - 1, 0);
    setInt(profile, 0, max(intAt(profile, 0), point - first));
    setInt(profile, 1, max(intAt(profile, 1), places));
    setInt(profile, 2, min(intAt(profile, 2), places));
    setInt(profile, 3, max(intAt(profile, 3), select(places, 0, byteAt(text, end - 1) === ZERO)));
  }
  return row;
}

/**
 * Writes the numbers at `rows`, times `10 ** scale`, as 64-bit integers, and after them the least and
 * the greatest. They must be whole and fit. Gives 0 if one has an exponent or a plus sign.
 */
export function scaleNumbers(cells: usize, rows: usize, count: i32, scale: i32, out: usize): i32 {
  const offsets = offsetsOf(cells);
  const text = textOf(cells);
  let least = i64.MAX_VALUE;
  let greatest = i64.MIN_VALUE;
  for (let i = 0; i < count; i++) {
    const start = intAt(offsets, intAt(rows, i));
    const end = intAt(offsets, intAt(rows, i) + 1);
    const isNegative = byteAt(text, start) === MINUS;
    let size: i64 = 0;
    let places = 0;
    for (let at = start + i32(isNegative); at < end; at++) {
      const byte = byteAt(text, at);
      if (isDigit(byte)) size = size * 10 + ((byte - ZERO) as i64);
      else if (byte === POINT) places = end - at - 1;
      else return 0;
    }
    for (; places < scale; places++) size *= 10;
    const whole = select(-size, size, isNegative);
    store<i64>(out + (i << 3), whole);
    least = min(least, whole);
    greatest = max(greatest, whole);
  }
  store<i64>(out + (count << 3), least);
  store<i64>(out + (count << 3), greatest, 8);
  return 1;
}
