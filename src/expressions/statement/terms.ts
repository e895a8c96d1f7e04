/** The smallest parts of a statement: fields, literals and the row number. */
import { DfsError, quote } from '../../base/errors.js';
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { DateTime, PlainDate, PlainTime } from '../../values/temporal.js';
import type { Row, Value } from '../../values/value.js';
import { mistake } from './mistake.js';
import { type Token, unexpected } from './tokens.js';

export type Evaluate = (row: Row) => Value;

const CONSTANTS: ReadonlyMap<string, Value> = new Map([
  ...['null', 'NULL', 'None', 'NONE'].map((word) => [word, null] as const),
  ...['true', 'TRUE', 'True'].map((word) => [word, true] as const),
  ...['false', 'FALSE', 'False'].map((word) => [word, false] as const),
]);

/** Whether the word stands for a missing value. */
export function isNullWord(word: string): boolean {
  return CONSTANTS.get(word) === null;
}

export function isRowNumberWord(word: string): boolean {
  return word === 'LINE_NUMBER' || word === 'ROW_NUMBER';
}

function rowNumber(row: Row): number {
  if (row.number !== undefined) return row.number;
  throw new DfsError('no-row-number', 'LINE_NUMBER is known only for the rows of a table');
}

function fieldValue(name: string): Evaluate {
  return (row) => {
    const value = row.get(name);
    if (value !== undefined) return value;
    throw new DfsError('unknown-field', `the row has no field ${quote(name)}`);
  };
}

/** For `==` and `!=`: a null counts as `other` if that spells its marker, as in `{ph} == 'bdl'`. */
export function orMarker(
  name: string,
  other: Evaluate,
  spells: (marker: string | undefined, given: Exclude<Value, null>) => boolean,
): Evaluate {
  const field = fieldValue(name);
  return (row) => {
    const value = field(row);
    if (value !== null) return value;
    const given = other(row);
    return given !== null && spells(row.marker?.(name), given) ? given : null;
  };
}

function dateValue(text: string): Value | undefined {
  const iso = text
    .replace(/^(\d\d?)\/(\d\d?)\/(\d{4})/, '$3-$1-$2')
    .replaceAll('/', '-')
    .replace(/(?<![\d.])\d(?!\d)/g, '0$&');
  return (
    PlainDate.parse(iso) ??
    DateTime.parse(iso) ??
    PlainTime.parse(iso) ??
    Duration.parseElapsed(text)
  );
}

function literal(source: string, token: Token): Value {
  const { kind, text, start } = token;
  if (kind === 'string') return text.slice(1, -1);
  if (kind === 'number') return Decimal.parse(text) as Decimal;
  const value = kind === 'date' ? dateValue(text) : CONSTANTS.get(text);
  if (value !== undefined) return value;
  if (kind === 'date') throw mistake(source, start, `${text} is not a valid date or time`);
  if (kind === 'word') {
    const hint = `Write a field as {${text}} and text as '${text}'.`;
    throw mistake(source, start, `unknown word ${quote(text)}`, hint);
  }
  throw unexpected(source, token, 'a value');
}

export function compileTerm(source: string, token: Token): Evaluate {
  if (token.kind === 'field') return fieldValue(token.text.slice(1, -1));
  if (isRowNumberWord(token.text)) return rowNumber;
  const value = literal(source, token);
  return () => value;
}
