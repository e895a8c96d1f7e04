/** Parameters that list fields with their types. */
import { UsageError } from '../base/errors.js';
import { isPlainObject, omit } from '../base/objects.js';
import type { Reading } from '../ops/expected-fields.js';
import { FIELD_TYPES, type FieldType, isFieldType } from '../table/field.js';
import type { ParamType } from './param.js';
import { expected, listOf, text } from './types.js';
import { jsonOrText } from './word.js';

/** The last colon ends the name, so a name may hold colons and commas. */
function nameAndType(item: unknown): readonly [string, unknown] {
  if (isPlainObject(item) && typeof item.name === 'string')
    return [item.name, omit(item, ['name'])];
  if (typeof item !== 'string' || !item.includes(':')) throw expected('name:type', item);
  const colon = item.lastIndexOf(':');
  return [item.slice(0, colon), item.slice(colon + 1)];
}

function entriesOf(data: unknown): (readonly [string, unknown])[] {
  return isPlainObject(data) ? Object.entries(data) : [data].flat().map(nameAndType);
}

function checkedType(type: unknown): FieldType {
  if (isFieldType(type)) return type;
  throw new UsageError('bad-argument', expected('a type', type).message, {
    hint: `The types are ${FIELD_TYPES.join(', ')}.`,
  });
}

const endsInType = (word: string): boolean => isFieldType(/:(\w+)$/.exec(word)?.[1]);

export const typedFields: ParamType<Map<string, FieldType>> = {
  name: 'name:type',
  completes: 'field',
  fromText: (word) => (endsInType(word) ? [word] : jsonOrText(word)),
  fromWords: (words) => words,
  check: (data) => new Map(entriesOf(data).map(([name, type]) => [name, checkedType(type)])),
};

function checkedReading(data: unknown): Reading {
  const given = isPlainObject(data) ? data : { type: data };
  return { ...given, type: checkedType(given.type) };
}

/** `a:date,b:number`, or JSON. In that, a field may be an object with its name, type and format. */
export const fieldReadings: ParamType<Map<string, Reading>> = {
  ...listOf(text),
  name: 'name:type,... or JSON',
  check: (data) => new Map(entriesOf(data).map(([name, each]) => [name, checkedReading(each)])),
};
