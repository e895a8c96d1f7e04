import { DfsError } from '../base/errors.js';
import { groupDigits } from '../base/words.js';

export const FIELD_TYPES = [
  'string',
  'number',
  'integer',
  'boolean',
  'object',
  'array',
  'list',
  'datetime',
  'date',
  'time',
  'year',
  'yearmonth',
  'duration',
  'geopoint',
  'geojson',
  'any',
] as const;

export type FieldType = (typeof FIELD_TYPES)[number];

/**
 * A Table Schema field descriptor. In a table its cells are in plain form, so it carries none of
 * the options (`groupChar`, a date `format`) that a cast has already applied.
 */
export interface Field {
  readonly name: string;
  readonly type: FieldType;
  readonly [property: string]: unknown;
}

export function isFieldType(name: unknown): name is FieldType {
  return (FIELD_TYPES as readonly unknown[]).includes(name);
}

/** The most fields that a reader or a step may give a table. */
export const MAX_FIELDS = 50_000;

export function isNumberField({ type }: Pick<Field, 'type'>): boolean {
  return type === 'number' || type === 'integer' || type === 'year';
}

export function isTemporalField({ type }: Pick<Field, 'type'>): boolean {
  return type === 'date' || type === 'datetime' || type === 'time';
}

export function checkFieldCount(fields: number): void {
  if (fields <= MAX_FIELDS) return;
  throw new DfsError(
    'too-many-fields',
    `the table would have more than ${groupDigits(MAX_FIELDS)} fields`,
  );
}
