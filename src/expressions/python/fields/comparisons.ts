/** Comparisons in an expression. One with a null is false, unless it asks for `None` or the marker. */
import { isText } from '../../../schema/caster.js';
import { isEquality } from '../../statement/comparison.js';
import type { Code, Frame } from '../compile/scope.js';
import { COMPARISONS } from '../runtime/comparison.js';
import { isIterable, listOf } from '../runtime/iteration.js';
import { type Py, Range } from '../runtime/objects.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { isNone } from './calls.js';
import { comparer, kindOf, unlikeKinds } from './compare.js';
import { type FieldCompiler, nullReporter } from './field-compiler.js';
import { literalForColumn, literalForValues, literalOf, type PlacedLiteral } from './literals.js';

/** Tests a value against the other side of a comparison. It gives null if a null leaves that open. */
type Test = (value: Py, frame: Frame) => boolean | null;

const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** Gives the marker of the subject's cell. An empty cell has the marker "". */
function markerReader(subject: Expression, compiler: FieldCompiler): () => string | undefined {
  const field = compiler.columnOf(subject)?.field;
  const reader = compiler.readers.find((each) => each.field === field);
  return () => reader?.text(compiler.row);
}

function literalTest(
  subject: Expression,
  operator: string,
  literal: PlacedLiteral,
  compiler: FieldCompiler,
): Test {
  const [compare, column] = [comparer(operator), compiler.columnOf(subject)];
  if (column === undefined) {
    const typedLike = literalForValues(literal, operator);
    return (value) => (value === null ? null : compare(value, typedLike(value)));
  }
  const typed = literalForColumn(literal, operator, column, compiler);
  if (!isEquality(operator))
    return (value) => (value === null ? null : compare(value, typed as Py));
  const [marker, wantsEqual] = [markerReader(subject, compiler), operator === '=='];
  return (value) => {
    if (value === null) return marker() === literal.text ? wantsEqual : null;
    // Text in a field of another type is a cell that `on_error=ignore` let through.
    if (typeof value === 'string') return (value === literal.text) === wantsEqual;
    return typed === undefined ? !wantsEqual : compare(value, typed);
  };
}

function noneTest(subject: Expression, wantsNull: boolean, compiler: FieldCompiler): Test {
  const column = compiler.columnOf(subject);
  if (column !== undefined) compiler.nulls.testsForNull(column.field.name);
  return (value) => (value === null) === wantsNull;
}

/** `x in (a, b)` is `x == a or x == b`. Texts and whole numbers are looked up, as the list may be long. */
function listTest(
  subject: Expression,
  items: readonly Expression[],
  compiler: FieldCompiler,
): Test {
  const tests = items.map((item) => compileTest(subject, '==', item, compiler));
  const testEach: Test = (value, frame) => {
    let result: boolean | null = false;
    for (const test of tests) {
      const isEqual = test(value, frame);
      if (isEqual === true) return true;
      if (isEqual === null) result = null;
    }
    return result;
  };
  const [column, literals] = [
    compiler.columnOf(subject),
    items.map((item) => literalOf(item, compiler)),
  ];
  if (column === undefined || !literals.every((literal) => literal !== undefined)) return testEach;
  const type = isText(column.field) ? 'string' : 'number';
  const values = new Set(literals.map(({ text, value }) => (type === 'string' ? text : value)));
  if (![...values].every((value) => typeof value === type)) return testEach;
  return (value, frame) =>
    typeof value === type ? values.has(value as string) : testEach(value, frame);
}

function membershipTest(subject: Expression, other: Expression, compiler: FieldCompiler): Test {
  const isWrittenOut =
    other.kind === 'display' &&
    other.items.every(({ key, spread }) => (key ?? spread) === undefined);
  if (isWrittenOut)
    return listTest(
      subject,
      other.items.map(({ value }) => value),
      compiler,
    );
  const readerCount = compiler.readers.length;
  const container = compiler.compile(other);
  const isFixed = compiler.readers.length === readerCount;
  return (value, frame) => {
    let items = container(frame);
    if (value === null || items === null) return null;
    if (isFixed && typeof items !== 'string' && isIterable(items)) {
      // `zip in range(500, 600)` would be false in every row if `zip` is text.
      const samples = items instanceof Range ? [items.start] : (items = listOf(items));
      const isAlike = (sample: Py): boolean => sample === null || kindOf(sample) === kindOf(value);
      if (samples.length > 0 && !samples.some(isAlike)) throw unlikeKinds(value, samples[0]);
    }
    return COMPARISONS.in(value, items);
  };
}

/** Compiles `subject OPERATOR other` but for the subject, whose value the test is given. */
function compileTest(
  subject: Expression,
  operator: string,
  other: Expression,
  compiler: FieldCompiler,
): Test {
  if (operator.endsWith('in')) {
    const isAmong = membershipTest(subject, other, compiler);
    if (operator === 'in') return isAmong;
    return (value, frame) => {
      const result = isAmong(value, frame);
      return result === null ? null : !result;
    };
  }
  if (isNone(other) && !(operator in MIRRORED)) {
    return noneTest(subject, operator === 'is' || operator === '==', compiler);
  }
  const isIdentity = operator.startsWith('is');
  const literal = isIdentity ? undefined : literalOf(other, compiler);
  if (literal !== undefined) return literalTest(subject, operator, literal, compiler);
  const code = compiler.compile(other);
  if (isIdentity) return (value, frame) => COMPARISONS[operator](value, code(frame));
  const compare = comparer(operator);
  return (value, frame) => {
    const second = code(frame);
    return value === null || second === null ? null : compare(value, second);
  };
}

function compilePair(
  left: Expression,
  operator: string,
  right: Expression,
  compiler: FieldCompiler,
): Code<boolean | null> {
  // `5 < depth` is compiled as `depth > 5`.
  const isTurned =
    !operator.endsWith('in') && (isNone(left) || literalOf(left, compiler) !== undefined);
  const [subject, other] = isTurned ? [right, left] : [left, right];
  const code = compiler.compile(subject);
  const test = compileTest(
    subject,
    isTurned ? (MIRRORED[operator] ?? operator) : operator,
    other,
    compiler,
  );
  return (frame) => test(code(frame), frame);
}

/** `a < b < c` is `a < b and b < c`. */
export function compileFieldComparison(
  node: ExpressionOf<'comparison'>,
  compiler: FieldCompiler,
): Code {
  const { operands, operators } = node;
  const firstReader = compiler.readers.length;
  const pairs = operators.map((operator, i) =>
    compilePair(operands[i], operator, operands[i + 1], compiler),
  );
  const metNull = nullReporter(node, firstReader, compiler);
  const [only] = pairs;
  if (pairs.length === 1) return (frame) => only(frame) ?? metNull();
  return (frame) => pairs.every((pair) => pair(frame) ?? metNull());
}
