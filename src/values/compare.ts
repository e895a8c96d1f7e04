/** Compares single values by their keys, which `key/value.ts` defines. */
import { compareDecimals } from './arithmetic.js';
import { Decimal } from './decimal.js';
import { KeyBuffer } from './key/buffer.js';
import { pushValueKey } from './key/value.js';
import { isNumeric, type Value } from './value.js';

const [left, right] = [new KeyBuffer(), new KeyBuffer()];

function writeKey(value: Value, out: KeyBuffer): KeyBuffer {
  out.length = 0;
  pushValueKey(value, out);
  return out;
}

function compareKeys(a: KeyBuffer, b: KeyBuffer): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a.bytes[i] !== b.bytes[i]) return a.bytes[i] - b.bytes[i];
  }
  return a.length - b.length;
}

/** By code point, as Python and UTF-8 bytes order text. JavaScript's `<` goes by UTF-16 unit. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

export function isNaNValue(value: Value): boolean {
  return value instanceof Decimal && value.isNaN;
}

/**
 * Negative, zero or positive. Null comes first, and NaN after every number.
 * Text and numbers are compared without writing their keys, which gives the same answer sooner.
 */
export function compareValues(a: Value, b: Value): number {
  if (typeof a === 'string' && typeof b === 'string') return compareText(a, b);
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (isNumeric(a) && isNumeric(b) && !isNaNValue(a) && !isNaNValue(b)) {
    return compareDecimals(Decimal.from(a), Decimal.from(b));
  }
  return compareKeys(writeKey(a, left), writeKey(b, right));
}

/** For a `Set` or a `Map`: text that two values share exactly when they are equal, as 204 and 204.0 are. */
export function valueKey(value: Value): string {
  if (typeof value === 'string') return `s${value}`;
  const { bytes, length } = writeKey(value, left);
  let key = 'k';
  for (let i = 0; i < length; i++) key += String.fromCharCode(bytes[i]);
  return key;
}
