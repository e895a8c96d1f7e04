/**
 * Arithmetic in an expression. It gives the same result for `3` in an integer field as in a number
 * field, since a user does not choose between those: inference does.
 */
import { add, subtract } from '../../../values/arithmetic.js';
import { Decimal } from '../../../values/decimal.js';
import { asDecimal, isInt, isReal } from '../runtime/numbers.js';
import { Float, type Py } from '../runtime/objects.js';
import { binaryOperation, type Operation } from '../runtime/operators.js';
import type { Expression } from '../syntax/ast.js';

/** A number that is written with a point. Functions take it as a float, and operators as its digits. */
class WrittenFloat extends Float {
  readonly digits = Decimal.from(this.value);
}

/** The value of a node such as `0.1` or `-0.1`. Undefined for any other. */
export function writtenFloat(node: Expression): Float | undefined {
  const isNegated = node.kind === 'unary' && node.operator === '-';
  const size = isNegated ? node.operand : node;
  if (size.kind !== 'constant' || !(size.value instanceof Float)) return undefined;
  return new WrittenFloat(isNegated ? -size.value.value : size.value.value);
}

const isExact = (value: Py): boolean =>
  isReal(value) && (!(value instanceof Float) || value instanceof WrittenFloat);

const digitsOf = (value: Py): Decimal =>
  value instanceof WrittenFloat ? value.digits : asDecimal(value);

const [quotientOf, remainderOf] = [binaryOperation('//'), binaryOperation('%')];

/** Python's decimals divide towards zero. Its ints and floats round down, and so does this. */
function divideDown(a: Decimal, b: Decimal): { quotient: Decimal; remainder: Decimal } {
  const [quotient, remainder] = [quotientOf(a, b) as Decimal, remainderOf(a, b) as Decimal];
  if (remainder.isZero) return { quotient, remainder: new Decimal(0, remainder.exponent) };
  if (remainder.isNegative === b.isNegative) return { quotient, remainder };
  return { quotient: subtract(quotient, new Decimal(1)), remainder: add(remainder, b) };
}

/** As `binaryOperation`, but the result is a float only if an operand came from a function as one. */
export function exactOperation(operator: string): Operation {
  const operate = binaryOperation(operator);
  if (!['+', '-', '*', '/', '//', '%', '**'].includes(operator)) return operate;
  return (a, b) => {
    // A root is never exact, and a float gives it much sooner.
    if (operator === '**' && !isInt(b)) return operate(a, b);
    const givesFraction = operator === '/' || (operator === '**' && Number(b) < 0);
    if (isInt(a) && isInt(b) && !givesFraction) return operate(a, b);
    if (!isExact(a) || !isExact(b)) return operate(a, b);
    const [x, y] = [digitsOf(a), digitsOf(b)];
    if (operator === '//') return divideDown(x, y).quotient;
    return operator === '%' ? divideDown(x, y).remainder : operate(x, y);
  };
}
