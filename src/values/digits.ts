import { DfsError } from '../base/errors.js';
import { groupDigits } from '../base/words.js';

/** A whole number: a JavaScript number while that is exact, else a bigint. */
export type Coefficient = number | bigint;

export type Rounding = 'half-even' | 'half-up' | 'half-down' | 'down' | 'up' | 'floor' | 'ceiling';

export const MOST_DIGITS = 100_000;
/** Has a few digits fewer than `MOST_DIGITS`, and unlike a power of ten takes no time to make. */
const SURELY_SHORT = 1n << 332_000n;

/** The powers of ten up to 10^15, as `**` is slow. */
export const TENS = Array.from({ length: 16 }, (_, exponent) => 10 ** exponent);

export function narrow(value: bigint): Coefficient {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

export function numberTooLong(): DfsError {
  const message = `the number would have over ${groupDigits(MOST_DIGITS)} digits`;
  return new DfsError('number-too-long', message);
}

/** Every division needs a few of these, and making one takes longer than the division does. */
const smallPowers: (bigint | undefined)[] = [];
const LARGEST_KEPT_POWER = 128;

export function powerOfTen(exponent: number): bigint {
  if (exponent <= LARGEST_KEPT_POWER) return (smallPowers[exponent] ??= 10n ** BigInt(exponent));
  if (exponent > MOST_DIGITS) throw numberTooLong();
  return 10n ** BigInt(exponent);
}

/** Refuses a number so long that a single operation on it could take seconds. */
export function checkLength(value: Coefficient): void {
  if (typeof value === 'number') return;
  const size = value < 0n ? -value : value;
  if (size > SURELY_SHORT && size >= powerOfTen(MOST_DIGITS)) throw numberTooLong();
}

/** A logarithm finds the nearest power of ten sooner than the digits can be written out. */
function digitsOfLong(size: bigint): number {
  const nearest = Math.round(Math.log10(Number(size)));
  if (nearest < 0 || nearest > LARGEST_KEPT_POWER) return String(size).length;
  return size >= powerOfTen(nearest) ? nearest + 1 : nearest;
}

export function digitCount(value: Coefficient): number {
  if (typeof value === 'bigint') return digitsOfLong(value < 0n ? -value : value);
  const size = Math.abs(value);
  let digits = 1;
  for (let limit = 10; size >= limit && digits < 16; limit *= 10) digits++;
  return digits;
}

/** `half` is the sign of the dropped part less one half. */
function roundsAway(rounding: Rounding, half: number, odd: boolean, negative: boolean): boolean {
  switch (rounding) {
    case 'half-even':
      return half > 0 || (half === 0 && odd);
    case 'half-up':
      return half >= 0;
    case 'half-down':
      return half > 0;
    case 'floor':
      return negative;
    case 'ceiling':
      return !negative;
    default:
      return rounding === 'up';
  }
}

/** `value / 10^places`, rounded to a whole number. A negative value that rounds to zero gives -0. */
export function divideRounded(value: Coefficient, places: number, rounding: Rounding): Coefficient {
  const negative = value < 0;
  let result: Coefficient;
  if (typeof value === 'number' && places <= 15) {
    const divisor = TENS[places];
    const whole = Math.floor(Math.abs(value) / divisor);
    const rest = Math.abs(value) - whole * divisor;
    const away = rest > 0 && roundsAway(rounding, rest * 2 - divisor, (whole & 1) === 1, negative);
    result = away ? whole + 1 : whole;
  } else {
    const size = BigInt(negative ? -value : value);
    const divisor = powerOfTen(Math.min(places, digitCount(size) + 1));
    const [whole, rest] = [size / divisor, size % divisor];
    const half = Number(rest * 2n - divisor);
    const away = rest > 0n && roundsAway(rounding, half, whole % 2n === 1n, negative);
    result = narrow(away ? whole + 1n : whole);
  }
  return negative ? -result : result;
}

/** Whether a whole number fits SQL's 64-bit BIGINT. */
export function fitsBigint(integer: string): boolean {
  return integer.length < 19 || BigInt.asIntN(64, BigInt(integer)) === BigInt(integer);
}

/** `-9.50` gives `-9.5`, and `-999.0` gives `-999`. */
export function withoutTrailingZeros(number: string): string {
  if (!number.includes('.')) return number;
  let end = number.length;
  while (number[end - 1] === '0') end--;
  return number.slice(0, number[end - 1] === '.' ? end - 1 : end);
}
