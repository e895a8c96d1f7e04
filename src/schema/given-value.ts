import type { Field } from '../table/field.js';
import { Decimal } from '../values/decimal.js';
import { Duration } from '../values/duration.js';
import { DateTime, PlainDate } from '../values/temporal.js';
import type { Value } from '../values/value.js';
import { plainParser, type CellParser } from './parse.js';

const parseMoment: CellParser = (text) => PlainDate.parse(text) ?? DateTime.parse(text);

/** Spellings that no cell of the type has, but that its cells can be compared with. */
const WIDER_PARSERS: Partial<Record<Field['type'], CellParser>> = {
  integer: (text) => Decimal.parse(text),
  year: (text) => Decimal.parse(text),
  date: parseMoment,
  datetime: parseMoment,
  duration: (text) => Duration.parseElapsed(text),
};

/** Reads text that a user gives to compare a field with. Undefined if the type cannot read it. */
export function readAsType(field: Field, text: string): Exclude<Value, null> | undefined {
  return plainParser(field)(text) ?? WIDER_PARSERS[field.type]?.(text) ?? undefined;
}
