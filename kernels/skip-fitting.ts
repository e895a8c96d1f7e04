import { afterDigits, MINUS, POINT, pointOfShortNumber, ZERO } from './digits';
import { byteAt, intAt, nullsOf, offsetsOf, textOf } from './memory';

const SPACE = 32;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

/** The shapes, in the order of `SHAPES` in src/schema/infer/scan-kinds.ts. */
const DECIMAL = 0;
const WHOLE = 1;
const DATE = 2;

function isNumber(text: usize, start: i32, end: i32, isWhole: bool): bool {
  const short = pointOfShortNumber(text + start, end - start);
  if (short > 0) return !isWhole || short === end - start;
  start += i32(byteAt(text, start) === MINUS);
  if (start >= end) return false;
  const point = afterDigits(text, start, end);
  if (isWhole) return point === end && (end - start === 1 || byteAt(text, start) !== ZERO);
  if (point === end) return true;
  const hasDigits = end - start > 1;
  return byteAt(text, point) === POINT && hasDigits && afterDigits(text, point + 1, end) === end;
}

/** Past every limit unless both bytes are digits. */
function twoDigits(text: usize, at: i32): u32 {
  const tens = (byteAt(text, at) - ZERO) as u32;
  const ones = (byteAt(text, at + 1) - ZERO) as u32;
  return tens <= 9 && ones <= 9 ? 10 * tens + ones : 10000;
}

/** 29 February is left to the caller. */
function startsWithDate(text: usize, at: i32): bool {
  if (byteAt(text, at + 4) !== MINUS || byteAt(text, at + 7) !== MINUS) return false;
  const year = twoDigits(text, at) * 100 + twoDigits(text, at + 2);
  const month = twoDigits(text, at + 5);
  const day = twoDigits(text, at + 8);
  const days: u32 = month === 2 ? 28 : 30 + ((month + (month >> 3)) & 1);
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= days;
}

function isDateTime(text: usize, start: i32, end: i32): bool {
  return (
    end - start === (byteAt(text, end - 1) === LETTER_Z ? 20 : 19) &&
    startsWithDate(text, start) &&
    (byteAt(text, start + 10) === LETTER_T || byteAt(text, start + 10) === SPACE) &&
    byteAt(text, start + 13) === COLON &&
    byteAt(text, start + 16) === COLON &&
    twoDigits(text, start + 11) < 24 &&
    twoDigits(text, start + 14) < 60 &&
    twoDigits(text, start + 17) < 60
  );
}

/** True only for a cell that has the shape. False settles nothing. */
function fits(shape: i32, text: usize, start: i32, end: i32): bool {
  if (shape === DECIMAL || shape === WHOLE) return isNumber(text, start, end, shape === WHOLE);
  if (shape === DATE) return end - start === 10 && startsWithDate(text, start);
  return isDateTime(text, start, end);
}

/** The index of the first cell from `i` on that is not null and needs a closer look. */
export function skipFitting(cells: usize, i: i32, length: i32, shape: i32): i32 {
  const offsets = offsetsOf(cells);
  const text = textOf(cells);
  const nulls = nullsOf(cells);
  for (; i < length; i++) {
    if (fits(shape, text, intAt(offsets, i), intAt(offsets, i + 1))) continue;
    if (nulls === 0 || byteAt(nulls, i) === 0) break;
  }
  return i;
}
