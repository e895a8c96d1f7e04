import { declaredMarkers } from '../../../schema/missing.js';
import { plainParser } from '../../../schema/parse.js';
import type { ValueWriter } from '../../../schema/value-writer.js';
import { type Field, type FieldType, isTemporalField } from '../../../table/field.js';
import type { Resource } from '../../../table/resource.js';
import { Decimal } from '../../../values/decimal.js';
import { compileStrptime } from '../../../values/date-format/index.js';
import { DateTime, PlainDate, PlainTime } from '../../../values/temporal.js';
import type { Value } from '../../../values/value.js';
import { derivedFormatOf } from './output-format.js';

/** Readings besides a type's own. The writer refuses what still does not fit, such as 2.5 for an integer. */
const NEAR_TYPES: Partial<Record<FieldType, (text: string) => Value | undefined>> = {
  integer: (text) => Decimal.parse(text),
  date: (text) => DateTime.parse(text)?.date,
  time: (text) => DateTime.parse(text)?.time,
  datetime(text) {
    const date = PlainDate.parse(text);
    return date && new DateTime(date, new PlainTime(0));
  },
};

/** A date may be typed as the field's other cells were written, which `set_types` has recorded. */
function ownFormatParser(field: Field): ((text: string) => Value | undefined) | undefined {
  const format = derivedFormatOf(field);
  if (format === undefined || !isTemporalField(field)) return undefined;
  const read = compileStrptime(format);
  const { type } = field;
  return (text) => (type === 'date' || type === 'time' ? read(text)?.[type] : read(text));
}

/** Writes text that a user typed or a step made, as the field's type. A marker becomes a null. */
export function textWriter(
  writer: ValueWriter,
  resource: Resource,
  missing: readonly string[] = [],
): (text: string) => void {
  const { name, type = 'string' } = writer.field;
  const field = { ...writer.field, name, type };
  const markers = [...new Set(['', ...declaredMarkers(field, resource.schema), ...missing])];
  const parse = plainParser(field);
  const parseOwn = ownFormatParser(field);
  const isText = writer.field.type === 'string';
  return (text) => {
    if (markers.includes(text)) writer.pushNull(text);
    else if (isText) writer.pushPlain(text);
    else writer.push(parseOwn?.(text) ?? parse(text) ?? NEAR_TYPES[type]?.(text) ?? text);
  };
}
