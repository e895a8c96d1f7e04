/** Operators, attributes, items and f-strings. In an expression they give null if they are given one. */
import { checkSpec } from '../compile/literal-checks.js';
import { checkAttribute, knownValue } from '../compile/names.js';
import type { Code } from '../compile/scope.js';
import { getAttribute } from '../methods/index.js';
import { spendOnText } from '../runtime/budget.js';
import { typeError } from '../runtime/errors.js';
import { getItem, getSlice } from '../runtime/items.js';
import { isTrue } from '../runtime/iteration.js';
import { type Py, Tuple } from '../runtime/objects.js';
import { binaryOperation, UNARY_OPERATIONS } from '../runtime/operators.js';
import { converted, format } from '../runtime/text.js';
import type { Expression, ExpressionOf, Kind } from '../syntax/ast.js';
import { type FieldCompiler, nullReporter } from './field-compiler.js';

function ofOne(operand: Code, operate: (value: Py) => Py): Code {
  return (frame) => {
    const value = operand(frame);
    return value === null ? null : operate(value);
  };
}

function ofTwo(left: Code, right: Code, operate: (a: Py, b: Py) => Py): Code {
  return (frame) => {
    const a = left(frame);
    const b = right(frame);
    return a === null || b === null ? null : operate(a, b);
  };
}

/** Whether a node is true. `x if x else 0` is a way to test for a null, so it gets no note. */
export function compileTruth(node: Expression, compiler: FieldCompiler): Code<boolean> {
  const firstReader = compiler.readers.length;
  const code = compiler.compile(node);
  const type = compiler.columnOf(node)?.field.type;
  if (type !== undefined && type !== 'boolean') return (frame) => isTrue(code(frame));
  const metNull = nullReporter(node, firstReader, compiler);
  return (frame) => {
    const value = code(frame);
    return value === null ? metNull() : isTrue(value);
  };
}

function inverted(value: Py): Py {
  if (typeof value !== 'boolean') return UNARY_OPERATIONS['~'](value);
  throw typeError('~ would turn True into -2 and False into -1', 'Write "not" in its place.');
}

function compileBinary(node: ExpressionOf<'binary'>, compiler: FieldCompiler): Code {
  const [left, right] = [compiler.compile(node.left), compiler.compile(node.right)];
  const operate = binaryOperation(node.operator);
  if (node.operator === '|') {
    // As with `or`, one true side is enough.
    return (frame) => {
      const [a, b] = [left(frame), right(frame)];
      return a !== null && b !== null ? operate(a, b) : a === true || b === true || null;
    };
  }
  if (node.operator !== '%') return ofTwo(left, right, operate);
  // `"%s-%s" % (a, b)` would write the word None.
  return ofTwo(left, right, (a, b) =>
    b instanceof Tuple && b.items.includes(null) ? null : operate(a, b),
  );
}

function compileSlice(owner: Code, bounds: readonly Expression[], compiler: FieldCompiler): Code {
  const codes = bounds.map((bound) => compiler.compile(bound));
  // A bound that is left out is None too.
  const isGiven = bounds.map(({ kind }) => kind !== 'constant');
  return (frame) => {
    const [value, limits] = [owner(frame), codes.map((code) => code(frame))];
    if (value === null || limits.some((limit, i) => limit === null && isGiven[i])) return null;
    return getSlice(value, limits[0], limits[1], limits[2]);
  };
}

type NodeCompiler<K extends Kind> = (
  node: ExpressionOf<K>,
  compiler: FieldCompiler,
) => Code | undefined;

const COMPILERS: { [K in Kind]?: NodeCompiler<K> } = {
  binary: compileBinary,
  unary({ operator, operand }, compiler) {
    if (operator !== 'not') {
      return ofOne(
        compiler.compile(operand),
        operator === '~' ? inverted : UNARY_OPERATIONS[operator],
      );
    }
    const test = compileTruth(operand, compiler);
    return (frame) => !test(frame);
  },
  conditional(node, compiler) {
    const test = compileTruth(node.test, compiler);
    const [then, otherwise] = [compiler.compile(node.then), compiler.compile(node.otherwise)];
    return (frame) => (test(frame) ? then(frame) : otherwise(frame));
  },
  attribute(node, compiler) {
    if (knownValue(node, compiler) !== undefined) return undefined;
    const owner = compiler.compile(node.object);
    checkAttribute(node, compiler);
    return ofOne(owner, (value) => getAttribute(value, node.name));
  },
  index({ object, index }, compiler) {
    const owner = compiler.compile(object);
    if (index.kind === 'slice') return compileSlice(owner, index.bounds, compiler);
    return ofTwo(owner, compiler.compile(index), getItem);
  },
  joined(node, compiler) {
    const parts = node.parts.map((part) => compiler.compile(part) as Code<string | null>);
    return (frame) => {
      let text = '';
      for (const part of parts) {
        const piece = part(frame);
        if (piece === null) return null;
        text += piece;
      }
      spendOnText(text.length);
      return text;
    };
  },
  formatted(node, compiler) {
    checkSpec(node, compiler);
    return ofTwo(compiler.compile(node.value), compiler.compile(node.spec), (value, spec) =>
      format(converted(value, node.conversion), spec as string),
    );
  },
};

/** Undefined for a node that is compiled just as in a lambda. */
export function compileNullable(node: Expression, compiler: FieldCompiler): Code | undefined {
  return COMPILERS[node.kind]?.(node as never, compiler);
}
