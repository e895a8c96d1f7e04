/** Text fields that hold numbers. As text, 100 + 25 is 10025, and 100 is below 25. */
import { quote } from '../../../base/errors.js';
import { isText } from '../../../schema/caster.js';
import { describeStrays, findMostlyNumbers } from '../../../schema/mostly-numbers.js';
import { howToMakeNumbers, looksLikeNumber } from '../../../schema/mostly-numbers.js';
import type { Column, Resource } from '../../../table/resource.js';
import type { Expression } from '../syntax/ast.js';
import type { FieldCompiler } from './field-compiler.js';

/** Says how to turn a text field into a number field. */
export function textFieldHint({ field, data }: Column, resource: Resource): string {
  const found = findMostlyNumbers(data);
  if (found === undefined) return 'To compare it as text, put the number in quotes.';
  return `It ${describeStrays(found)}. ${howToMakeNumbers(found, field.name, resource.name)}`;
}

/** The operands, if the node would treat two texts in another way than two numbers. */
function operandsOf(node: Expression): [operands: readonly Expression[], onlyOrders: boolean] {
  if (node.kind === 'binary' && '+*'.includes(node.operator))
    return [[node.left, node.right], false];
  if (node.kind === 'comparison' && node.operators.some((each) => /^[<>]/.test(each))) {
    return [node.operands, true];
  }
  const isExtreme =
    node.kind === 'call' && node.callee.kind === 'name' && /^m(?:ax|in)$/.test(node.callee.name);
  if (!isExtreme) return [[], false];
  const values = node.items.map(({ value }) => value);
  return [
    values.flatMap((each) =>
      each.kind === 'display' ? each.items.map(({ value }) => value) : each,
    ),
    true,
  ];
}

/** Refuses to add, repeat or order text fields that are mostly numbers. */
export function refuseTextNumbers(node: Expression, compiler: FieldCompiler): void {
  const [operands, onlyOrders] = operandsOf(node);
  const columns = operands.map((operand) => compiler.columnOf(operand));
  const isRepeat = node.kind === 'binary' && node.operator === '*';
  // `code + "-"` joins texts, and so does `name + code`.
  const mayBeNumber = (operand: Expression, i: number): boolean =>
    operand.kind === 'constant' && typeof operand.value === 'string'
      ? onlyOrders && looksLikeNumber(operand.value)
      : columns[i] !== undefined;
  if (!isRepeat && (operands.length < 2 || !operands.every(mayBeNumber))) return;
  const texts = columns
    .filter((column) => column !== undefined)
    .filter(({ field }) => isText(field));
  const found = texts.map(({ data }) => findMostlyNumbers(data));
  if (texts.length === 0 || found.includes(undefined)) return;
  // Codes of one width, such as postal codes, are rightly joined and ordered as text.
  if (!isRepeat && found.every((each) => each?.isFixedWidthCode)) return;
  const effect = onlyOrders
    ? '100 would be below 25'
    : isRepeat
      ? '25 * 2 would be 2525'
      : '100 + 25 would be 10025';
  const hint = `${textFieldHint(texts[0], compiler.resource)}\nIf you mean text, put str() around the field.`;
  compiler.refuse(node, `${quote(texts[0].field.name)} is text, so ${effect}`, hint);
}
