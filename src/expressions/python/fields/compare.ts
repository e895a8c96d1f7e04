/** Compares two values that are not null, by the rules that every step shares. */
import { DfsError, quote } from '../../../base/errors.js';
import { compareText, compareValues, isNaNValue } from '../../../values/compare.js';
import { DateTime, PlainDate } from '../../../values/temporal.js';
import { isEquality } from '../../statement/comparison.js';
import { type Operator, TYPED_COMPARISONS } from '../../statement/operators.js';
import { toValue } from '../runtime/boundary.js';
import { Dict } from '../runtime/collections.js';
import { COMPARISONS } from '../runtime/comparison.js';
import { isReal } from '../runtime/numbers.js';
import { Callable, isScalar, type Py, typeName } from '../runtime/objects.js';
import { str } from '../runtime/text.js';

export type Comparer = (a: Py, b: Py) => boolean;

/** What each operator makes of a negative, zero or positive order. */
const OF_ORDER: Readonly<Record<string, (order: number) => boolean>> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Only values of one kind can be compared. */
export function kindOf(value: Py): string {
  if (isReal(value)) return 'number';
  return value instanceof PlainDate || value instanceof DateTime ? 'date' : typeName(value);
}

function described(value: Py): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (typeof value === 'boolean') return str(value);
  return isScalar(value) || isReal(value)
    ? `the ${kindOf(value)} ${str(value)}`
    : `a ${kindOf(value)}`;
}

/** Python calls such values unequal without a word, which would drop or keep every row. */
export function unlikeKinds(a: Py, b: Py): DfsError {
  const hint = [a, b].some((each) => each instanceof Callable)
    ? 'To call a function, add ().'
    : [a, b].some((each) => ['tuple', 'list', 'set'].includes(typeName(each)))
      ? 'To look for a value among several, write "in".'
      : 'Give the field another type with set_type, or convert one side with str(), int() or Decimal().';
  return new DfsError('bad-comparison', `cannot compare ${described(a)} with ${described(b)}`, {
    hint,
  });
}

export function comparer(operator: string): Comparer {
  const [holds, inPython] = [OF_ORDER[operator], COMPARISONS[operator]];
  const inEveryStep = TYPED_COMPARISONS.get(operator) as Operator;
  const asksEquality = isEquality(operator);
  return (a, b) => {
    if (typeof a === 'number' && typeof b === 'number') return holds(a - b);
    if (typeof a === 'string' && typeof b === 'string') {
      return holds(asksEquality ? Number(a !== b) : compareText(a, b));
    }
    if (kindOf(a) !== kindOf(b)) throw unlikeKinds(a, b);
    if (Array.isArray(a) || a instanceof Dict) return holds(compareValues(toValue(a), toValue(b)));
    if (!isScalar(a) || !isScalar(b) || (isReal(a) && !isNaNValue(a)) || typeof b === 'boolean') {
      return inPython(a, b);
    }
    return inEveryStep(a, b) === true;
  };
}
