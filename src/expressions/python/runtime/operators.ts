import { toPrecision } from '../../../values/arithmetic.js';
import { Decimal } from '../../../values/decimal.js';
import { checkLength, narrow } from '../../../values/digits.js';
import { Duration } from '../../../values/duration.js';
import { ARITHMETIC, type Arithmetic } from './arithmetic.js';
import { spend, spendOnText, tick } from './budget.js';
import { asSet, Dict, Mapping } from './collections.js';
import { typeError } from './errors.js';
import { isTrue, sequenceOf } from './iteration.js';
import {
  asDecimal,
  asDouble,
  asIndex,
  asInt,
  isInt,
  isReal,
  type Real,
  TEXT_HINT,
} from './numbers.js';
import { Float, type Py, Tuple, typeName } from './objects.js';
import { percentFormat } from './percent.js';
import { microsecondsOf, timedelta, timeOperation } from './time.js';

export type Operation = (a: Py, b: Py) => Py;

const SET_OPERATIONS: ReadonlyMap<
  string,
  'union' | 'intersection' | 'difference' | 'symmetricDifference'
> = new Map([
  ['|', 'union'],
  ['&', 'intersection'],
  ['-', 'difference'],
  ['^', 'symmetricDifference'],
]);

function onNumbers(rules: Arithmetic, a: Real, b: Real): Py | undefined {
  if (a instanceof Decimal || b instanceof Decimal)
    return rules.decimal?.(asDecimal(a), asDecimal(b));
  if (a instanceof Float || b instanceof Float) {
    return rules.float && new Float(rules.float(asDouble(a), asDouble(b)));
  }
  const result = rules.int(BigInt(asInt(a)), BigInt(asInt(b)));
  if (typeof result === 'bigint') checkLength(result);
  const bitwise =
    rules.float === undefined && rules !== ARITHMETIC['<<'] && rules !== ARITHMETIC['>>'];
  return bitwise && typeof a === 'boolean' && typeof b === 'boolean' ? result === 1 : result;
}

function sameKind(model: Py, items: Py[]): Py {
  spend(items.length);
  return model instanceof Tuple ? new Tuple(items) : items;
}

function concatenated(a: Py, b: Py): Py | undefined {
  if (typeof a === 'string' && typeof b === 'string') {
    spendOnText(a.length + b.length);
    return a + b;
  }
  const [x, y] = [sequenceOf(a), sequenceOf(b)];
  return x && y && typeName(a) === typeName(b) ? sameKind(a, [...x, ...y]) : undefined;
}

function repeated(value: Py, count: Py): Py | undefined {
  const items = typeof value === 'string' ? value : sequenceOf(value);
  if (items === undefined || !isInt(count)) return undefined;
  const times = Math.max(0, asIndex(count));
  const length = items.length * times;
  (typeof items === 'string' ? spendOnText : spend)(length);
  if (typeof items === 'string') return items.repeat(times);
  return sameKind(
    value,
    Array.from({ length }, (_, i) => items[i % items.length]),
  );
}

function onCollections(operator: string, a: Py, b: Py): Py | undefined {
  if (operator === '+') return concatenated(a, b);
  if (operator === '*') return repeated(a, b) ?? repeated(b, a);
  if (operator === '%') return typeof a === 'string' ? percentFormat(a, b) : undefined;
  if (operator === '|' && a instanceof Mapping && b instanceof Mapping) {
    return new Dict([...a.entries(), ...b.entries()]);
  }
  const [method, x, y] = [SET_OPERATIONS.get(operator), asSet(a), asSet(b)];
  return method && x && y ? x[method](y) : undefined;
}

export function mixedKindsHint(a: Py, b: Py): string | undefined {
  const [text, other] = typeof a === 'string' ? [a, b] : [b, a];
  return typeof text === 'string' && isReal(other)
    ? `${TEXT_HINT} For text from a number, use str().`
    : undefined;
}

export function binaryOperation(operator: string): Operation {
  const rules = ARITHMETIC[operator];
  return (a, b) => {
    if (typeof a === 'number' && typeof b === 'number' && rules.small) {
      const result = rules.small(a, b);
      if (Number.isSafeInteger(result)) return result || 0;
    }
    tick();
    const result =
      isReal(a) && isReal(b)
        ? onNumbers(rules, a, b)
        : (onCollections(operator, a, b) ?? timeOperation(operator, a, b));
    if (result !== undefined) return result;
    const kinds = `'${typeName(a)}' and '${typeName(b)}'`;
    const addsDays = '+-'.includes(operator) && typeName(a).startsWith('date') && isReal(b);
    const hint = addsDays ? 'Give the number a unit: timedelta(days=1).' : mixedKindsHint(a, b);
    throw typeError(`unsupported operand type(s) for ${operator}: ${kinds}`, hint);
  };
}

/** `value` with its sign turned if `turns` says so; `name` is for the error. */
function signed(name: string, value: Py, turns: (negative: boolean) => boolean): Py {
  if (value instanceof Decimal) {
    return toPrecision(
      turns(value.isNegative) && (!value.isZero || value.isNegative) ? value.negated() : value,
    );
  }
  if (value instanceof Float) {
    return turns(value.value < 0 || Object.is(value.value, -0)) ? new Float(-value.value) : value;
  }
  if (value instanceof Duration)
    return turns(value.seconds < 0) ? timedelta(-microsecondsOf(value)) : value;
  if (!isInt(value)) throw typeError(`bad operand type for ${name}: '${typeName(value)}'`);
  const int = asInt(value);
  return turns(int < 0) ? -int || 0 : int;
}

export function absolute(value: Py): Py {
  return signed('abs()', value, (negative) => negative);
}

export const UNARY_OPERATIONS: Readonly<Record<string, (value: Py) => Py>> = {
  not: (value) => !isTrue(value),
  '-': (value) => signed('unary -', value, () => true),
  '+': (value) => signed('unary +', value, () => false),
  '~': (value) => narrow(~BigInt(asInt(value))),
};
