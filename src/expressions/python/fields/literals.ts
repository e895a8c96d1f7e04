/** A literal in a comparison is read by the type of the other side, as `"2024-03-01"` is by a date's. */
import { quote } from '../../../base/errors.js';
import { isText } from '../../../schema/caster.js';
import { typeOfValue } from '../../../schema/value-type.js';
import type { Field } from '../../../table/field.js';
import type { Column } from '../../../table/resource.js';
import { Decimal } from '../../../values/decimal.js';
import { parseInteger } from '../../../values/value.js';
import { isEquality, type Literal, literalAsType } from '../../statement/comparison.js';
import { missedSpelling } from '../../statement/surprises.js';
import { canEqual } from '../../statement/never-equal.js';
import { fromValue } from '../runtime/boundary.js';
import { Float, isScalar, type Py } from '../runtime/objects.js';
import type { Expression } from '../syntax/ast.js';
import { kindOf } from './compare.js';
import type { FieldCompiler } from './field-compiler.js';
import { textFieldHint } from './text-numbers.js';

export interface PlacedLiteral extends Literal {
  readonly at: number;
}

const NUMBER = /^[\d_.]+(?:e[+-]?\d+)?(?!\w)/i;

function numberLiteral(written: string, at: number): PlacedLiteral | undefined {
  const value = parseInteger(written) ?? Decimal.parse(written);
  return value === undefined ? undefined : { value, text: written, at };
}

/** The node as text, a number or a boolean that is written out. Undefined for any other. */
export function literalOf(node: Expression, compiler: FieldCompiler): PlacedLiteral | undefined {
  const { at } = node;
  if (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'constant') {
    const size = literalOf(node.operand, compiler);
    return typeof size?.value === 'string' ? undefined : size && numberLiteral(`-${size.text}`, at);
  }
  // A number such as 00501 is parsed as a name.
  if (node.kind === 'name')
    return /^\d+$/.test(node.name) ? numberLiteral(node.name, at) : undefined;
  if (node.kind !== 'constant' || node.value === null) return undefined;
  if (typeof node.value === 'string') return { value: node.value, text: node.value, at };
  if (typeof node.value === 'boolean') return { value: node.value, text: String(node.value), at };
  const written = NUMBER.exec(compiler.source.slice(at))?.[0];
  return written === undefined ? undefined : numberLiteral(written.replaceAll('_', ''), at);
}

/**
 * The literal as a value of the column's type. It is undefined if only a marker or a cell that is not
 * of the type can equal it. One that no cell can be compared with is refused.
 */
export function literalForColumn(
  literal: PlacedLiteral,
  operator: string,
  column: Column,
  compiler: FieldCompiler,
): Py | undefined {
  const { field, data } = column;
  if (isText(field) && typeof literal.value === 'boolean' && data.nullCount < data.rowCount) {
    const hint =
      'Put the text in quotes, as the cells spell it, or make the field boolean with set_type.';
    compiler.refuse(literal, `${quote(field.name)} is text, so it is never True or False`, hint);
  }
  const missed = isEquality(operator) ? missedSpelling(column, literal) : undefined;
  if (missed !== undefined) compiler.notes.add(missed);
  const value = fromValue(literalAsType(field, literal, operator));
  const kind = isText(field) || field.type === 'yearmonth' ? 'str' : KINDS[field.type];
  if (kindOf(value) === kind || (kind === undefined && !isScalar(value))) return value;
  const isEmpty = data.nullCount === data.rowCount;
  if (isEmpty || (isEquality(operator) && canEqual(column, literal, compiler.resource)))
    return undefined;
  if (isText(field)) {
    const message = `${quote(field.name)} is text, so it cannot be compared with the number ${literal.text}`;
    return compiler.refuse(literal, message, textFieldHint(column, compiler.resource));
  }
  const message = `${quote(field.name)} is of type ${field.type}, and ${quote(literal.text)} is not`;
  return compiler.refuse(literal, message, SPELLINGS[field.type]);
}

const KINDS: Partial<Record<Field['type'], string>> = {
  integer: 'number',
  number: 'number',
  year: 'number',
  boolean: 'number',
  date: 'date',
  datetime: 'date',
  time: 'time',
  duration: 'timedelta',
};

const SPELLINGS: Partial<Record<Field['type'], string>> = {
  date: 'Write a date as "2024-03-01". For its year alone, add .year to the field.',
  datetime: 'Write it as "2024-03-01" or "2024-03-01T14:30:00".',
  time: 'Write a time as "14:30:00".',
  duration: 'Write a duration as "37:05:24" or "P1DT2H".',
};

/** Gives the literal as the type of a value that is only known in each row, such as `day.date()`. */
export function literalForValues(literal: Literal, operator: string): (other: Py) => Py {
  const known = new Map<Field['type'], Py>();
  // A float is compared as a float, which is faster and gives the same answer.
  const asFloat =
    literal.value instanceof Decimal ? new Float(literal.value.toNumber()) : undefined;
  return (other) => {
    if (other instanceof Float && asFloat !== undefined) return asFloat;
    if (other === null || !isScalar(other)) return literal.value as Py;
    const type = typeOfValue(other);
    if (!known.has(type))
      known.set(type, literalAsType({ name: '', type }, literal, operator) as Py);
    return known.get(type) as Py;
  };
}
