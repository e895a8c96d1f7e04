/** One comparison of a statement, such as `{depth} > 50`. */
import { readAsType } from '../../schema/given-value.js';
import { isText } from '../../schema/caster.js';
import type { Field } from '../../table/field.js';
import { valueText } from '../../values/text.js';
import { isNumeric, type Value } from '../../values/value.js';
import { COMPARISONS, type Operator, TYPED_COMPARISONS } from './operators.js';
import { type Evaluate, isRowNumberWord, orMarker } from './terms.js';
import type { Token } from './tokens.js';

export interface Literal {
  readonly value: Exclude<Value, null>;
  /** As it is written, without its quotes. */
  readonly text: string;
}

/** One side of a comparison. */
export interface Operand {
  readonly evaluate: Evaluate;
  /** The field's name, if the side is one field and nothing else. */
  readonly field?: string | undefined;
  /** Present if the side is one literal other than null. */
  readonly literal?: Literal | undefined;
  readonly readsFields: boolean;
}

export interface Comparison {
  readonly left: Operand;
  readonly operator: string;
  readonly right: Operand;
  /** As it is written. */
  readonly source: string;
}

/** Gives the descriptor of a field, for a statement whose literals follow the fields' types. */
export type FieldLookup = (name: string) => Field | undefined;

/** Literals of several tokens: a signed number, and a month, which would be read as a subtraction. */
const COMPOUND_LITERAL = /^(?:[+-][\d.]+(?:e[+-]?\d+)?|\d{4}-\d\d)$/i;

export function isEquality(operator: string): boolean {
  return operator === '==' || operator === '!=';
}

export function operandOf(tokens: readonly Token[], evaluate: Evaluate): Operand {
  const written = tokens.map(({ text }) => text).join('');
  if (tokens.some(({ kind }) => kind === 'field')) {
    const field = tokens.length === 1 ? written.slice(1, -1) : undefined;
    return { evaluate, field, readsFields: true };
  }
  const isLiteral =
    tokens.length === 1 ? !isRowNumberWord(written) : COMPOUND_LITERAL.test(written);
  const value = isLiteral ? evaluate(new Map()) : null;
  if (value === null) return { evaluate, readsFields: false };
  const text = typeof value === 'string' ? value : written;
  return { evaluate, literal: { value, text }, readsFields: false };
}

/** The literal as a value of the field's type. One that the type cannot read stays as it is. */
export function literalAsType(
  field: Field,
  { value, text }: Literal,
  operator: string,
): Literal['value'] {
  if (isText(field)) {
    // `{depth} > 50` on text would put 100 below 50, so it stays an error. `00501` is a code.
    return isEquality(operator) || (isNumeric(value) && /^0\d/.test(text)) ? text : value;
  }
  const isReadAgain = typeof value === 'string' || ['duration', 'yearmonth'].includes(field.type);
  return (isReadAgain ? readAsType(field, text) : undefined) ?? value;
}

/** The comparison with a literal that stands opposite a field read by that field's type. */
export function withTypedLiteral(comparison: Comparison, fieldOf: FieldLookup): Comparison {
  const typed = (side: Operand, other: Operand): Operand => {
    const field = other.field === undefined ? undefined : fieldOf(other.field);
    if (field === undefined || side.literal === undefined) return side;
    const value = literalAsType(field, side.literal, comparison.operator);
    return { ...side, evaluate: () => value, literal: { ...side.literal, value } };
  };
  const { left, right } = comparison;
  return { ...comparison, left: typed(left, right), right: typed(right, left) };
}

/** @param isTyped Whether values are equal as in every other step, rather than as in BCO-DMO's. */
export function compileComparison(
  { left, operator, right }: Comparison,
  isTyped: boolean,
): Evaluate {
  const compare = (isTyped ? TYPED_COMPARISONS : COMPARISONS).get(operator) as Operator;
  const reader = (side: Operand, other: Operand): Evaluate => {
    if (!isEquality(operator) || side.field === undefined || other.readsFields)
      return side.evaluate;
    const written = isTyped ? other.literal?.text : undefined;
    return orMarker(
      side.field,
      other.evaluate,
      (marker, given) => marker === written || marker === valueText(given),
    );
  };
  const [a, b] = [reader(left, right), reader(right, left)];
  return (row) => compare(a(row), b(row));
}
