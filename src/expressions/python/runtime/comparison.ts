import { compareDecimals } from '../../../values/arithmetic.js';
import { compareText, compareValues } from '../../../values/compare.js';
import { Decimal } from '../../../values/decimal.js';
import { DateTime, PlainDate, PlainTime } from '../../../values/temporal.js';
import { spend, tick } from './budget.js';
import { asSet, Mapping, PySet } from './collections.js';
import { typeError } from './errors.js';
import { isIterable, iterate, sequenceOf } from './iteration.js';
import { asDecimal, asInt, isInt, isReal, type Real } from './numbers.js';
import { Float, isScalar, type Py, Range, typeName, Zone } from './objects.js';
import { mixedKindsHint } from './operators.js';
import { requireSameAwareness } from './time.js';

function compareReals(a: Real, b: Real): number {
  if (a instanceof Decimal || b instanceof Decimal)
    return compareDecimals(asDecimal(a), asDecimal(b));
  const x = a instanceof Float ? a.value : asInt(a);
  const y = b instanceof Float ? b.value : asInt(b);
  return x < y ? -1 : x > y ? 1 : x >= y ? 0 : NaN;
}

function offsetOf(value: Py): number | undefined {
  if (value instanceof DateTime) return value.time.offset;
  return value instanceof PlainTime ? value.offset : undefined;
}

function equalMappings(a: Mapping, b: Mapping): boolean {
  spend(a.size);
  return (
    a.size === b.size &&
    a.entries().every(([key, value]) => b.has(key) && equals(value, b.get(key) as Py))
  );
}

export function equals(a: Py, b: Py): boolean {
  tick();
  if (typeof a === 'string' || typeof b === 'string' || a === null || b === null) return a === b;
  if (isReal(a) && isReal(b)) return compareReals(a, b) === 0;
  if (a === b) return true;
  const [first, second] = [asSet(a), asSet(b)];
  if (first && second) return compareSets(first, second) === 0;
  if (typeName(a) !== typeName(b)) return false;
  if (isScalar(a) && isScalar(b))
    return typeof offsetOf(a) === typeof offsetOf(b) && compareValues(a, b) === 0;
  if (a instanceof Mapping) return equalMappings(a, b as Mapping);
  if (a instanceof Zone) return a.offset === (b as Zone).offset;
  const [x, y] = [sequenceOf(a), sequenceOf(b)];
  return x !== undefined && x.length === y?.length && firstDifference(x, y) < 0;
}

function firstDifference(a: readonly Py[], b: readonly Py[]): number {
  spend(a.length);
  return a.findIndex((item, i) => i < b.length && !equals(item, b[i]));
}

function compareSets(a: PySet, b: PySet): number {
  return a.isSubset(b) || b.isSubset(a) ? a.members.size - b.members.size : NaN;
}

function unordered(operator: string, a: Py, b: Py): Error {
  const isDate = (value: Py): boolean => value instanceof PlainDate || value instanceof DateTime;
  const hint =
    a === null || b === null
      ? 'An empty cell is None. Test for it first, as in: x is not None and x > 0'
      : isDate(a) || isDate(b)
        ? 'Compare like with like, such as date(2021, 7, 4) or datetime(2021, 7, 4).'
        : mixedKindsHint(a, b);
  return typeError(
    `'${operator}' not supported between instances of '${typeName(a)}' and '${typeName(b)}'`,
    hint,
  );
}

/** Negative, zero or positive; NaN if neither comes first. `operator` is for the error. */
export function order(a: Py, b: Py, operator = '<'): number {
  tick();
  if (isReal(a) && isReal(b)) return compareReals(a, b);
  if (typeof a === 'string' && typeof b === 'string') return compareText(a, b);
  const [first, second] = [asSet(a), asSet(b)];
  if (first && second) return compareSets(first, second);
  if (a === null || typeName(a) !== typeName(b)) throw unordered(operator, a, b);
  if (isScalar(a) && isScalar(b)) {
    requireSameAwareness('compare', offsetOf(a), offsetOf(b));
    return compareValues(a, b);
  }
  const [x, y] = [sequenceOf(a), sequenceOf(b)];
  if (x === undefined || y === undefined) throw unordered(operator, a, b);
  const i = firstDifference(x, y);
  return i < 0 ? x.length - y.length : order(x[i], y[i], operator);
}

function contains(container: Py, item: Py): boolean {
  if (typeof container === 'string') {
    if (typeof item === 'string') return container.includes(item);
    throw typeError(`'in <string>' requires string as left operand, not ${typeName(item)}`);
  }
  if (container instanceof Mapping) return container.has(item);
  if (container instanceof PySet) return container.members.has(item);
  if (container instanceof Range && isInt(item)) {
    const steps = (Number(item) - container.start) / container.step;
    return Number.isInteger(steps) && steps >= 0 && steps < container.length;
  }
  if (!isIterable(container))
    throw typeError(`argument of type '${typeName(container)}' is not iterable`);
  for (const each of iterate(container)) if (equals(each, item)) return true;
  return false;
}

export const COMPARISONS: Readonly<Record<string, (a: Py, b: Py) => boolean>> = {
  '==': equals,
  '!=': (a, b) => !equals(a, b),
  '<': (a, b) => order(a, b, '<') < 0,
  '<=': (a, b) => order(a, b, '<=') <= 0,
  '>': (a, b) => order(a, b, '>') > 0,
  '>=': (a, b) => order(a, b, '>=') >= 0,
  is: (a, b) => a === b,
  'is not': (a, b) => a !== b,
  in: (a, b) => contains(b, a),
  'not in': (a, b) => !contains(b, a),
};
