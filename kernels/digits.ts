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
