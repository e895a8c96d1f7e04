/** A number's key is its sign and magnitude, then its digits in pairs: exact at any length. */
import type { Decimal } from '../decimal.js';
import { KeyBuffer } from './buffer.js';
import * as tags from './tags.js';

const [MINUS, POINT, DIGIT_0, DIGIT_9] = [45, 46, 48, 57];
/** A magnitude below this is part of the tag; a larger one follows it. */
const TAGGED_MAGNITUDE = 50;

function pushMagnitude(magnitude: number, negative: boolean, out: KeyBuffer): number {
  const tagged = Math.max(-TAGGED_MAGNITUDE, Math.min(TAGGED_MAGNITUDE, magnitude));
  const distance = 1 + TAGGED_MAGNITUDE + tagged;
  out.push(negative ? tags.ZERO - distance : tags.ZERO + distance);
  const afterTag = out.length;
  if (Math.abs(tagged) === TAGGED_MAGNITUDE) out.pushWhole(magnitude);
  return afterTag;
}

/** The low bit of each pair says whether another follows. */
function pushDigits(text: Uint8Array, first: number, last: number, out: KeyBuffer): void {
  out.reserve(last - first + 1);
  const { bytes } = out;
  let at = out.length;
  for (let i = first; i <= last;) {
    if (text[i] === POINT) i++;
    let pair = 10 * (text[i++] - DIGIT_0);
    if (i <= last && text[i] === POINT) i++;
    if (i <= last) pair += text[i++] - DIGIT_0;
    bytes[at++] = 2 * pair + (i <= last ? 1 : 0);
  }
  out.length = at;
}

/**
 * Writes the key of digits with an optional minus sign, times `10^exponent`. For any other text it
 * writes nothing and gives false.
 */
export function pushNumberText(
  text: Uint8Array,
  start: number,
  end: number,
  out: KeyBuffer,
  allowsPoint: boolean,
  exponent = 0,
): boolean {
  const negative = start < end && text[start] === MINUS;
  if (negative) start++;
  let point = end;
  let first = -1;
  let last = -1;
  for (let i = start; i < end; i++) {
    const byte = text[i];
    if (byte > DIGIT_0 && byte <= DIGIT_9) {
      if (first < 0) first = i;
      last = i;
    } else if (byte === POINT && allowsPoint && point === end) point = i;
    else if (byte !== DIGIT_0) return false;
  }
  if (end - start === (point === end ? 0 : 1)) return false;
  if (first < 0) out.push(tags.ZERO);
  else {
    const magnitude = exponent + point - first - (first < point ? 1 : 0);
    const afterTag = pushMagnitude(magnitude, negative, out);
    pushDigits(text, first, last, out);
    if (negative) out.invert(afterTag);
  }
  return true;
}

const digits = new KeyBuffer();

export function pushDecimal(value: Decimal, out: KeyBuffer): void {
  if (value.isNaN) out.push(tags.NAN);
  else if (!value.isFinite) out.push(value.isNegative ? tags.MINUS_INFINITY : tags.INFINITY);
  else {
    digits.length = 0;
    digits.pushAscii(String(value.coefficient));
    pushNumberText(digits.bytes, 0, digits.length, out, false, value.exponent);
  }
}
