/**
 * The fast path for the commonest lambdas: sums, differences, products and comparisons of number
 * fields and constants. They are computed for many rows at a time, with no object for any number.
 */
import {
  combinedNumbers,
  constantNumbers,
  MOST_PLACES,
  type NextNumbers,
  numbersOf,
  VECTOR_ROWS,
} from '../../schema/number-vectors.js';
import { findColumn, type Resource } from '../../table/resource.js';
import { asDecimal } from './runtime/numbers.js';
import { Float } from './runtime/objects.js';
import type { Expression, ExpressionOf } from './syntax/ast.js';
import { inPlace } from './syntax/in-place.js';
import { parseLambda } from './syntax/parse.js';
import { assignmentsOf, constantText, takesOnlyRow } from './syntax/row-shapes.js';

interface VectorFormula {
  readonly next: NextNumbers;
  /** A float is a constant. Beside a decimal it counts as one, and otherwise it computes in binary. */
  readonly type: 'integer' | 'number' | 'float';
}

const [FALSE, TRUE] = [0, 1];
export const UNKNOWN = 2;

/** Gives one of those three for each of the next rows. The array lasts until the next call. */
type NextVerdicts = (count: number) => Uint8Array;

/** What each operator gives if the left side is less, equal and greater. */
const VERDICTS: Readonly<Record<string, readonly number[] | undefined>> = {
  '<': [TRUE, FALSE, FALSE],
  '<=': [TRUE, TRUE, FALSE],
  '==': [FALSE, TRUE, FALSE],
  '!=': [TRUE, FALSE, TRUE],
  '>=': [FALSE, TRUE, TRUE],
  '>': [FALSE, FALSE, TRUE],
};

function constantFormula(node: Expression): VectorFormula | undefined {
  const isNegated = node.kind === 'unary' && node.operator === '-';
  const literal = isNegated ? node.operand : node;
  if (literal.kind !== 'constant') return undefined;
  const { value } = literal;
  if (typeof value !== 'number' && !(value instanceof Float)) return undefined;
  const { coefficient, exponent } = asDecimal(value);
  const isShort = Number.isSafeInteger(coefficient) && exponent <= 0 && -exponent <= MOST_PLACES;
  if (!isShort || (isNegated && coefficient === 0)) return undefined;
  return {
    next: constantNumbers(Number(isNegated ? -coefficient : coefficient), 0 - exponent),
    type: value instanceof Float ? 'float' : 'integer',
  };
}

function judgeAll(
  differences: Float64Array,
  bySign: Uint8Array,
  to: Uint8Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const difference = differences[i];
    const sign = Number(difference > 0) - Number(difference < 0);
    to[i] = Number.isNaN(difference) ? UNKNOWN : bySign[sign + 1];
  }
}

/** The right side counts only where the left one gives `leftOpen`. */
function joinAll(left: Uint8Array, right: Uint8Array, leftOpen: number, count: number): Uint8Array {
  for (let i = 0; i < count; i++) if (left[i] === leftOpen) left[i] = right[i];
  return left;
}

/** Each method returns undefined for an expression that is more than this path can do. */
class VectorCompiler {
  /** @param row The name of the lambda's parameter. */
  constructor(
    private readonly resource: Resource,
    private readonly row: string,
  ) {}

  numbers(node: Expression): VectorFormula | undefined {
    if (node.kind === 'index') return this.field(node);
    if (node.kind !== 'binary') return constantFormula(node);
    const { operator, left, right } = node;
    const isKnown = operator === '+' || operator === '-' || operator === '*';
    return isKnown ? this.combined(operator, left, right) : undefined;
  }

  verdicts(node: Expression): NextVerdicts | undefined {
    if (node.kind === 'comparison') return this.comparison(node);
    if (node.kind !== 'logic') return undefined;
    const [left, right] = [this.verdicts(node.left), this.verdicts(node.right)];
    const leftOpen = node.operator === 'and' ? TRUE : FALSE;
    return left && right && ((count) => joinAll(left(count), right(count), leftOpen, count));
  }

  private field({ object, index }: ExpressionOf<'index'>): VectorFormula | undefined {
    if (object.kind !== 'name' || object.name !== this.row) return undefined;
    const name = constantText(index);
    if (name === undefined) return undefined;
    const column = findColumn(this.resource, name);
    const type = column?.field.type;
    return column && (type === 'number' || type === 'integer')
      ? { next: numbersOf(column), type }
      : undefined;
  }

  private combined(operator: '+' | '-' | '*', ...sides: Expression[]): VectorFormula | undefined {
    const [left, right] = sides.map((side) => this.numbers(side));
    if (left === undefined || right === undefined) return undefined;
    const areIntegers = left.type === 'integer' && right.type === 'integer';
    if (!areIntegers && left.type !== 'number' && right.type !== 'number') return undefined;
    const next = combinedNumbers(operator, [left.next, right.next], areIntegers);
    return { next, type: areIntegers ? 'integer' : 'number' };
  }

  private comparison({
    operators,
    operands,
  }: ExpressionOf<'comparison'>): NextVerdicts | undefined {
    if (operators.length > 1) return undefined;
    const [[operator], [left, right]] = [operators, operands];
    // A number is never None, whatever its sign.
    const isNullTest =
      operator.startsWith('is') && right.kind === 'constant' && right.value === null;
    const verdicts = isNullTest
      ? Array(3).fill(operator === 'is' ? FALSE : TRUE)
      : VERDICTS[operator];
    const judged = isNullTest ? this.numbers(left) : this.combined('-', left, right);
    if (verdicts === undefined || judged === undefined) return undefined;
    const [bySign, results] = [Uint8Array.from(verdicts), new Uint8Array(VECTOR_ROWS)];
    return (count) => {
      judgeAll(judged.next(count).coefficients, bySign, results, count);
      return results;
    };
  }
}

/** @param source A stateless lambda. Returns undefined if it does more than compare numbers. */
export function vectorCondition(source: string, resource: Resource): NextVerdicts | undefined {
  const lambda = parseLambda(source);
  if (!takesOnlyRow(lambda)) return undefined;
  return new VectorCompiler(resource, lambda.parameters[0].name).verdicts(lambda.body);
}

export interface VectorAssignment {
  readonly name: string;
  readonly type: 'integer' | 'number';
  readonly next: NextNumbers;
}

/** @param source A stateless lambda. It has no assignments here unless each is arithmetic. */
export function vectorAssignments(source: string, resource: Resource): VectorAssignment[] {
  const lambda = inPlace(parseLambda(source));
  const wanted = assignmentsOf(lambda);
  const found = wanted.flatMap(({ name, value }) => {
    const compiler = new VectorCompiler(resource, lambda.parameters[0].name);
    const formula = value.kind === 'binary' ? compiler.numbers(value) : undefined;
    return formula === undefined || formula.type === 'float'
      ? []
      : { name, type: formula.type, next: formula.next };
  });
  return found.length === wanted.length ? found : [];
}
