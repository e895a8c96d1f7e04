/** Checking the descriptors that users and data packages give. */
import { asDfsError, quote, UsageError } from '../base/errors.js';
import { isPlainObject, type Properties } from '../base/objects.js';
import { suggest } from '../base/suggest.js';
import { type Field, FIELD_TYPES, type FieldType, isFieldType } from '../table/field.js';
import { cellCaster } from './caster.js';
import { cellChecks } from './constraints/index.js';
import { declaredMarkers } from './missing.js';
import { badProperty } from './types/rules.js';

/** What other tools call the types. */
const FOREIGN_NAMES: ReadonlyMap<string, FieldType> = new Map([
  ['float', 'number'],
  ['double', 'number'],
  ['decimal', 'number'],
  ['text', 'string'],
  ['timestamp', 'datetime'],
  ['json', 'object'],
]);

export function checkType(type: unknown): FieldType {
  if (isFieldType(type)) return type;
  const name = String(type);
  const hint = suggest(FOREIGN_NAMES.get(name.toLowerCase()) ?? name, FIELD_TYPES, 'types');
  throw new UsageError('unknown-type', `unknown type ${quote(name)}`, { hint });
}

/** Throws a `UsageError` that names the field if its type, options or constraints make no sense. */
export function checkField(descriptor: Properties & { readonly name: string }): Field {
  try {
    const field = { ...descriptor, type: checkType(descriptor.type) };
    cellCaster(field);
    cellChecks(field);
    declaredMarkers(field, {});
    return field;
  } catch (error) {
    throw asDfsError(error).at(`field ${quote(descriptor.name)}`);
  }
}

export type NamedProperties = Properties & { readonly name: string };

/** The `fields` of a schema descriptor, each with a name. The rest is for `checkField`. */
export function declaredFields({ fields = [] }: Properties): NamedProperties[] {
  if (!Array.isArray(fields)) throw badProperty('fields', 'a list', fields);
  return fields.map((field: unknown) => {
    if (isPlainObject(field) && typeof field.name === 'string') return field as NamedProperties;
    throw badProperty('each of the fields', 'a JSON object with a name', field);
  });
}

const FIELDS_MATCH = ['exact', 'equal', 'subset', 'superset', 'partial'] as const;

export type FieldsMatch = (typeof FIELDS_MATCH)[number];

/** How the schema's fields find their columns. Only `exact` may go by position. */
export function fieldsMatchOf({ fieldsMatch }: Properties): FieldsMatch {
  // The standard's text asks for a string, and its profile for a list.
  const stated: unknown =
    Array.isArray(fieldsMatch) && fieldsMatch.length === 1 ? fieldsMatch[0] : fieldsMatch;
  const mode = FIELDS_MATCH.find((each) => each === (stated ?? 'exact'));
  if (mode === undefined) throw badProperty('fieldsMatch', FIELDS_MATCH.join(' or '), fieldsMatch);
  return mode;
}
