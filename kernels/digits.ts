import { byteAt, VECTOR } from './memory';

export const MINUS: i32 = 45;
export const POINT: i32 = 46;
export const ZERO: i32 = 48;
const PLUS = 43;
const LETTER_E = 101;
const LOWER_CASE = 0x20;
const MOST_EXPONENT_DIGITS = 9;

/** A bit for each of the 16 bytes from `at` on that is no digit. */
export function whereNoDigit(text: usize, at: i32): i32 {
  const values = i8x16.sub(v128.load(text + at), i8x16.splat(ZERO as i8));
  return i8x16.bitmask(i8x16.gt_u(values, i8x16.splat(9)));
}

export function afterDigits(text: usize, at: i32, end: i32): i32 {
  for (; at < end; at += VECTOR) {
    const others = whereNoDigit(text, at);
    if (others !== 0) return min(at + ctz(others), end);
  }
  return end;
}

/**
 * The position of the point, or else of the end, in a number of up to 16 bytes that is spelt like
 * `-12.50` or `7`. It gives 0 for any other text, and takes no branch that depends on the number.
 */
export function pointOfShortNumber(text: usize, length: i32): i32 {
  if (length > VECTOR) return 0;
  const first = i32(byteAt(text, 0) === MINUS);
  const others = (whereNoDigit(text, 0) ^ first) & ((1 << length) - 1);
  const point = ctz(others | (1 << length));
  const hasFraction =
    i32(others === 1 << point) & i32(byteAt(text, point) === POINT) & i32(point < length - 1);
  const isUnpadded = i32(byteAt(text, first) !== ZERO) | i32(point === first + 1);
  return point * (i32(point > first) & isUnpadded & (i32(others === 0) | hasFraction));
}

/** The position after the whole part of a number as JSON spells it, or -1 if there is none. */
export function afterJsonWhole(text: usize, at: i32, end: i32): i32 {
  at += i32(byteAt(text, at) === MINUS);
  const after = afterDigits(text, at, end);
  return after <= at || (after > at + 1 && byteAt(text, at) === ZERO) ? -1 : after;
}

/** The position after the fraction and the exponent, if any, or -1 if JSON has no such spelling. */
export function afterJsonFraction(text: usize, at: i32, end: i32): i32 {
  if (at < end && byteAt(text, at) === POINT) {
    const first = at + 1;
    if ((at = afterDigits(text, first, end)) === first) return -1;
  }
  if (at === end || (byteAt(text, at) | LOWER_CASE) !== LETTER_E) return at;
  const first = at + 1 + i32(byteAt(text, at + 1) === MINUS || byteAt(text, at + 1) === PLUS);
  at = afterDigits(text, first, end);
  return at > first && at - first <= MOST_EXPONENT_DIGITS ? at : -1;
}
