/** The fast path for reading numbers: from a cell's bytes, with no string in between. */
import type { FieldType } from '../table/field.js';
import { Decimal } from '../values/decimal.js';
import { ShortDecimal } from '../values/short-decimal.js';

const ZERO = 48;
/** Smaller numbers print with an exponent, unless they keep their text. */
const MOST_PLACES = 6;

/** Returns undefined if the fast path cannot read the cell. The caller then uses the plain parser. */
export type ByteParser = (
  bytes: Uint8Array,
  start: number,
  end: number,
) => number | Decimal | undefined;

const short = new ShortDecimal();

const parseDecimal: ByteParser = (bytes, start, end) =>
  short.read(bytes, start, end) && short.places <= MOST_PLACES
    ? new Decimal(short.coefficient, 0 - short.places)
    : undefined;

// Adding zero turns -0 into 0, as integers have only one zero.
const parseWhole: ByteParser = (bytes, start, end) =>
  short.read(bytes, start, end) && short.places === 0 ? short.coefficient + 0 : undefined;

export function byteParser(type: FieldType): ByteParser | undefined {
  return type === 'number' ? parseDecimal : type === 'integer' ? parseWhole : undefined;
}

/** NaN unless both bytes are digits. */
export function twoDigits(text: Uint8Array, at: number): number {
  const tens = text[at] - ZERO;
  const ones = text[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}
