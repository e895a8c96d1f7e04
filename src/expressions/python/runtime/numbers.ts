/** The three kinds of number, and conversions between them. */
import { Decimal } from '../../../values/decimal.js';
import {
  checkLength,
  type Coefficient,
  MOST_DIGITS,
  narrow,
  numberTooLong,
  type Rounding,
} from '../../../values/digits.js';
import { exactDecimal } from '../../format/float.js';
import { spendOnText } from './budget.js';
import { pythonError, typeError, valueError } from './errors.js';
import { Float, type Py, typeName } from './objects.js';

export type Int = Coefficient;
export type Real = Int | boolean | Float | Decimal;

/** An estimate of a result's size may be a little high, so the exact check comes after it. */
const MOST_BITS = 1.1 * MOST_DIGITS * Math.log2(10);

export const TEXT_HINT =
  'Convert text with int() or Decimal(), or give its field a type with set_type.';

export function isInt(value: Py): value is Int | boolean {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}

export function isReal(value: Py): value is Real {
  return isInt(value) || value instanceof Decimal || value instanceof Float;
}

export function asReal(value: Py): Real {
  if (isReal(value)) return value;
  throw typeError(
    `must be real number, not ${typeName(value)}`,
    typeof value === 'string' ? TEXT_HINT : undefined,
  );
}

export function asInt(value: Py): Int {
  if (typeof value === 'bigint') checkLength(value);
  if (isInt(value)) return typeof value === 'boolean' ? Number(value) : value;
  const hint = value === null ? undefined : 'Convert it with int().';
  throw typeError(`'${typeName(value)}' object cannot be interpreted as an integer`, hint);
}

/** An int that serves as a position or a count. */
export function asIndex(value: Py): number {
  return Math.max(
    -Number.MAX_SAFE_INTEGER,
    Math.min(Number(asInt(value)), Number.MAX_SAFE_INTEGER),
  );
}

export function asDouble(value: Py): number {
  const real = asReal(value);
  if (real instanceof Float) return real.value;
  if (real instanceof Decimal) return real.toNumber();
  if (Number.isFinite(Number(real))) return Number(real);
  throw pythonError('OverflowError', 'int too large to convert to float');
}

/** A float counts as its shortest form, so 1.8 is exactly 1.8. */
export function asDecimal(value: Py): Decimal {
  const real = asReal(value);
  if (real instanceof Float) return Decimal.from(real.value);
  const decimal = real instanceof Decimal ? real : Decimal.from(asInt(real));
  checkLength(decimal.coefficient);
  return decimal;
}

/** A float counts with all of its binary digits. */
export function exactly(value: Py): Decimal {
  return value instanceof Float ? exactDecimal(value.value) : asDecimal(value);
}

export function roundToInt(value: Py, rounding: Rounding): Int {
  const exact = exactly(value);
  if (exact.isNaN) throw valueError('cannot convert NaN to integer');
  if (!exact.isFinite) throw pythonError('OverflowError', 'cannot convert infinity to integer');
  return exact.rescaled(0, rounding).coefficient || 0;
}

export function bitLength(value: Int): number {
  if (value === 0) return 0;
  const hex = (value < 0 ? -value : value).toString(16);
  return (hex.length - 1) * 4 + parseInt(hex[0], 16).toString(2).length;
}

/** Makes an int of about `bits` binary digits, unless that is too many. */
export function boundedInt(bits: number, compute: () => bigint): Int {
  if (bits > MOST_BITS) throw numberTooLong();
  spendOnText(bits);
  const result = compute();
  checkLength(result);
  return narrow(result);
}
