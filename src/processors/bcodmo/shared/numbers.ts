import { DfsError, quote } from '../../../base/errors.js';
import { shellQuote } from '../../../base/words.js';
import type { FieldType } from '../../../table/field.js';
import { Decimal } from '../../../values/decimal.js';
import type { Input } from './rewrite.js';

/** Reads the cells that are not null of a field that must have one of the `types`. */
export function numberReader(
  { field, cells }: Input,
  types: readonly FieldType[],
): (row: number) => Decimal {
  const { name, type } = field;
  if (!types.includes(type)) {
    const message = `field ${quote(name)} has type ${type}, not ${types.join(' or ')}`;
    const hint = `Change it first: set_type ${shellQuote(name)} --type=number`;
    throw new DfsError('wrong-type', message, { hint });
  }
  return (row) => {
    const number = Decimal.parse(cells.text(row));
    if (number !== undefined) return number;
    const message = `${quote(cells.text(row))} is not a number`;
    throw new DfsError('bad-value', message).at(`field ${quote(name)}`);
  };
}

/** 2.50 becomes 2.5, and 300 stays 300. */
export function trimmedNumber(number: Decimal): Decimal {
  let { coefficient, exponent } = number;
  if (typeof coefficient === 'bigint') return number.normalized();
  for (; exponent < 0 && Number.isInteger(coefficient / 10); exponent++) coefficient /= 10;
  return exponent === number.exponent ? number : new Decimal(coefficient, exponent);
}
