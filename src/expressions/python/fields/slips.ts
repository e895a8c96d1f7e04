/** Valid Python that would give a wrong answer without a word, as it is nearly always meant otherwise. */
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import type { FieldCompiler } from './field-compiler.js';
import { refuseTextNumbers } from './text-numbers.js';

function isConstant(node: Expression): node is ExpressionOf<'constant'> {
  return node.kind === 'constant';
}

function isTextOrNumber(node: Expression): boolean {
  return isConstant(node) && node.value !== null && typeof node.value !== 'boolean';
}

function refuseInComparison(
  { operators, operands }: ExpressionOf<'comparison'>,
  compiler: FieldCompiler,
): void {
  for (const [i, operator] of operators.entries()) {
    const [left, right] = [operands[i], operands[i + 1]];
    if (i > 0 && left.kind === 'binary' && '&|'.includes(left.operator)) {
      const hint = `Write "${left.operator === '&' ? 'and' : 'or'}" in its place.`;
      compiler.refuse(left, `${left.operator} would be worked out before the comparisons`, hint);
    }
    if (
      operator.startsWith('is') &&
      ![left, right].some((each) => isConstant(each) && !isTextOrNumber(each))
    ) {
      compiler.refuse(
        right,
        '"is" goes only with None, True and False',
        'Test for a null with "is None", and compare values with == or !=.',
      );
    }
    if (
      isConstant(left) &&
      typeof left.value === 'string' &&
      (isConstant(right) || right.kind === 'display')
    ) {
      const isField = compiler.resource.columns.some(({ field }) => field.name === left.value);
      if (isField)
        compiler.refuse(
          left,
          'what is in quotes is text, not a field',
          `Write the field as {${left.value}}.`,
        );
    }
    const isInParentheses = compiler.source.slice(0, right.at).trimEnd().endsWith('(');
    if (operator.endsWith('in') && isTextOrNumber(right) && isInParentheses) {
      const hint = 'A list of one value needs square brackets, as in: site in ["A"]';
      compiler.refuse(right, 'this is one value in parentheses, not a list', hint);
    }
  }
}

export function refuseSlips(node: Expression, compiler: FieldCompiler): void {
  refuseTextNumbers(node, compiler);
  if (node.kind === 'comparison') refuseInComparison(node, compiler);
  if (node.kind === 'binary' && node.operator === '^') {
    compiler.refuse(node, 'in Python ^ is not a power', 'Write a power as x ** 2.');
  }
  if (node.kind === 'binary' && node.operator === '@')
    compiler.refuse(node, 'the operator @ is not supported');
  if (node.kind === 'logic' && node.operator === 'or' && node.left.kind === 'comparison') {
    const next = node.right.kind === 'logic' ? node.right.left : node.right;
    if (!isTextOrNumber(next)) return;
    const hint = 'To allow several values, write: site in ("A", "B")';
    compiler.refuse(next, 'this value is not compared with anything', hint);
  }
}
