/** What the operators do with values. */
import { DfsError, quote } from '../../base/errors.js';
import type { PythonRegex } from '../../base/regex/index.js';
import { typeOfValue } from '../../schema/value-type.js';
import { add, divide, multiply, subtract } from '../../values/arithmetic.js';
import { compareValues, isNaNValue } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import { checkLength } from '../../values/digits.js';
import { power } from '../../values/power.js';
import { DateTime, PlainDate, PlainTime } from '../../values/temporal.js';
import { valueText } from '../../values/text.js';
import { isNumeric, type Value } from '../../values/value.js';

type Present = Exclude<Value, null>;

export type Operator = (left: Value, right: Value) => Value;

const TYPE_HINT = 'Values count by the type of their field. Change that with set_type.';

function described(value: Present): string {
  const text = valueText(value);
  return `the ${typeOfValue(value)} ${typeof value === 'string' ? quote(text) : text}`;
}

function atMidnight(value: Present): Present {
  return value instanceof PlainDate ? new DateTime(value, new PlainTime(0)) : value;
}

/** Negative, zero or positive. It is NaN if either value is, and undefined for unlike kinds. */
function order(a: Present, b: Present): number | undefined {
  if (isNumeric(a) && isNumeric(b)) {
    return isNaNValue(a) || isNaNValue(b) ? NaN : compareValues(asDecimal(a), asDecimal(b));
  }
  if (a instanceof DateTime || b instanceof DateTime) [a, b] = [atMidnight(a), atMidnight(b)];
  return typeOfValue(a) === typeOfValue(b) ? compareValues(a, b) : undefined;
}

function equals(a: Value, b: Value): boolean {
  return a === null || b === null || typeof a === 'string' ? a === b : order(a, b) === 0;
}

function ordering(holds: (order: number) => boolean): Operator {
  return (a, b) => {
    if (a === null || b === null) return false;
    const result = order(a, b);
    if (result !== undefined) return holds(result);
    const message = `cannot compare ${described(a)} with ${described(b)}`;
    throw new DfsError('bad-comparison', message, { hint: TYPE_HINT });
  };
}

export const COMPARISONS: ReadonlyMap<string, Operator> = new Map([
  ['==', equals],
  ['!=', (a, b) => !equals(a, b)],
  ['<', ordering((result) => result < 0)],
  ['<=', ordering((result) => result <= 0)],
  ['>', ordering((result) => result > 0)],
  ['>=', ordering((result) => result >= 0)],
]);

const equalsOrBothNaN = (a: Value, b: Value): boolean =>
  equals(a, b) || (isNaNValue(a) && isNaNValue(b));

/** Outside BCO-DMO's processors, NaN equals NaN, as it does in a join or a group. */
export const TYPED_COMPARISONS: ReadonlyMap<string, Operator> = new Map([
  ...COMPARISONS,
  ['==', equalsOrBothNaN],
  ['!=', (a, b) => !equalsOrBothNaN(a, b)],
]);

export function matches(regex: PythonRegex, value: Value): boolean {
  if (value === null) return false;
  if (typeof value === 'string') return regex.match(value) !== null;
  const message = `a regex matches only a string, not ${described(value)}`;
  throw new DfsError('bad-comparison', message, { hint: TYPE_HINT });
}

function asDecimal(value: Present): Decimal {
  if (isNumeric(value)) {
    const number = Decimal.from(value);
    checkLength(number.coefficient);
    return number;
  }
  const message = `math needs a number, not ${described(value)}`;
  throw new DfsError('bad-operand', message, { hint: TYPE_HINT });
}

function math(operate: (a: Decimal, b: Decimal) => Decimal): Operator {
  return (a, b) => (a === null || b === null ? null : operate(asDecimal(a), asDecimal(b)));
}

export function negate(value: Value): Value {
  if (value === null) return null;
  const number = asDecimal(value);
  return number.isZero ? number : number.negated();
}

export const SUMS: ReadonlyMap<string, Operator> = new Map([
  ['+', math(add)],
  ['-', math(subtract)],
]);

export const PRODUCTS: ReadonlyMap<string, Operator> = new Map([
  ['*', math(multiply)],
  ['/', math(divide)],
]);

export const POWERS: ReadonlyMap<string, Operator> = new Map([['^', math(power)]]);
