import type { FieldType } from '../table/field.js';
import { Decimal } from '../values/decimal.js';
import { Duration } from '../values/duration.js';
import { DateTime, PlainDate, PlainTime } from '../values/temporal.js';
import { parseInteger, type Value } from '../values/value.js';
import { BOOLEANS } from './types/boolean.js';
import { parseYearMonth } from './types/yearmonth.js';

/** Reads a cell's text. Undefined if the text is not of the type. */
export type CellParser = (text: string) => Value | undefined;

const PARSERS: Partial<Record<FieldType, CellParser>> = {
  integer: parseInteger,
  year: parseInteger,
  yearmonth: parseYearMonth,
  number: (text) => Decimal.parse(text),
  boolean: (text) => BOOLEANS.get(text),
  date: (text) => PlainDate.parse(text),
  time: (text) => PlainTime.parse(text),
  datetime: (text) => DateTime.parse(text),
  duration: (text) => Duration.parse(text),
};

/** The parser for a type whose values have no parts. */
export function scalarParser(type: FieldType): CellParser {
  return PARSERS[type] ?? ((text) => text);
}
