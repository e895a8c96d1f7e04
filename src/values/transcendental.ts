/** Roots, logarithms and exponentials of decimals, worked out on bigints and rounded to 28 digits. */
import { DfsError } from '../base/errors.js';
import { PRECISION, toPrecision } from './arithmetic.js';
import { Decimal } from './decimal.js';
import { digitCount, powerOfTen } from './digits.js';

/** The work is done in fixed point with this many places, enough for rounding to come out right. */
const PLACES = 90;
const ONE = powerOfTen(PLACES);
/** The largest exponent of Python's default context. */
const LARGEST_MAGNITUDE = 999_999n;

function toFixedPoint(value: Decimal): bigint {
  return BigInt(value.rescaled(-PLACES).coefficient);
}

/** ln x = 2 (t + t³/3 + t⁵/5 + …), where t = (x - 1) / (x + 1). */
function seriesLn(x: bigint): bigint {
  const t = ((x - ONE) * ONE) / (x + ONE);
  const square = (t * t) / ONE;
  let sum = 0n;
  for (let [term, n] = [t, 1n]; term !== 0n; [term, n] = [(term * square) / ONE, n + 2n])
    sum += term / n;
  return 2n * sum;
}

let lnTen: bigint | undefined;

function fixedLnTen(): bigint {
  return (lnTen ??= seriesLn(10n * ONE));
}

function fixedLn(value: Decimal): bigint {
  // The series is fastest near 1, so the value is scaled to between 0.3 and 3.
  const tens = value.magnitude + (String(value.coefficient)[0] < '3' ? 0 : 1);
  const scaled = toFixedPoint(new Decimal(value.coefficient, value.exponent - tens));
  return seriesLn(scaled) + BigInt(tens) * fixedLnTen();
}

function outOfRange(): DfsError {
  return new DfsError('bad-power', 'the power is out of range');
}

function fixedExp(x: bigint): Decimal {
  const tens = x / fixedLnTen();
  if (tens > LARGEST_MAGNITUDE) throw outOfRange();
  if (tens < -LARGEST_MAGNITUDE) return new Decimal(0);
  const rest = x - tens * fixedLnTen();
  let sum = 0n;
  for (let [term, n] = [ONE, 1n]; term !== 0n; [term, n] = [(term * rest) / ONE / n, n + 1n])
    sum += term;
  return toPrecision(new Decimal(sum, Number(tens) - PLACES));
}

function isOrdinary(value: Decimal): boolean {
  return value.isFinite && value.coefficient > 0;
}

export function exp(value: Decimal): Decimal {
  if (!value.isFinite || value.isZero) return new Decimal(Math.exp(value.toNumber()));
  return fixedExp(toFixedPoint(value));
}

/** `base` to any power; the base is positive and both are finite. */
export function realPower(base: Decimal, exponent: Decimal): Decimal {
  return fixedExp((fixedLn(base) * toFixedPoint(exponent)) / ONE);
}

/** NaN below zero, as are `log10` and `sqrt`. */
export function ln(value: Decimal): Decimal {
  if (!isOrdinary(value)) return new Decimal(Math.log(Number(value.coefficient)));
  const result = fixedLn(value);
  return result === 0n ? new Decimal(0) : toPrecision(new Decimal(result, -PLACES));
}

export function log10(value: Decimal): Decimal {
  if (!isOrdinary(value)) return ln(value);
  if (value.normalized().coefficient === 1) return new Decimal(value.magnitude);
  return toPrecision(new Decimal((fixedLn(value) * ONE) / fixedLnTen(), -PLACES));
}

function wholeRoot(square: bigint): bigint {
  // Newton's method must start above the root. From a double's 15 digits it needs only a few rounds.
  const guess = Math.ceil(Math.sqrt(Number(square)) * (1 + 1e-14));
  let root = Number.isFinite(guess) ? BigInt(guess) : powerOfTen(Math.ceil(digitCount(square) / 2));
  for (let next; (next = (root + square / root) / 2n) < root;) root = next;
  return root;
}

export function sqrt(value: Decimal): Decimal {
  const ideal = Math.floor(value.exponent / 2);
  if (!isOrdinary(value))
    return new Decimal(Math.sqrt(Number(value.coefficient)), value.isZero ? ideal : 0);
  const exponent = ideal - PRECISION - 1;
  const square = BigInt(value.rescaled(2 * exponent).coefficient);
  const root = wholeRoot(square);
  // One more digit stands for the remainder, so that it is never taken for an exact half.
  if (root * root !== square) return toPrecision(new Decimal(root * 10n + 1n, exponent - 1));
  return toPrecision(new Decimal(root, exponent).rescaled(ideal));
}
