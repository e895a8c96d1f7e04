import { asDfsError, quote, UsageError } from '../../base/errors.js';
import { isPlainObject, type Properties } from '../../base/objects.js';
import { suggest } from '../../base/suggest.js';
import { CellCursor } from '../../table/cursor.js';
import type { Field } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { RowList } from '../../table/row-maps/row-list.js';
import type { Value } from '../../values/value.js';
import { hasFormat } from '../caster.js';
import { plainParser } from '../parse.js';
import { badProperty } from '../types/rules.js';
import type { Faults, Violation } from '../violation.js';
import { categories } from './categories.js';
import { type Constraint, settingText, settingValue } from './constraint.js';
import { enumeration } from './enum.js';
import { jsonSchema } from './json-schema.js';
import { maxLength, minLength } from './length.js';
import { pattern } from './pattern.js';
import * as bounds from './range.js';
import { missingFaults } from './required.js';
import { repeatFaults } from './unique.js';

const OF_VALUES: ReadonlyMap<string, Constraint> = new Map(
  Object.entries({ minLength, maxLength, ...bounds, pattern, enum: enumeration, jsonSchema }),
);

const OF_COLUMNS = ['required', 'unique'];

export const CONSTRAINT_NAMES = [...OF_COLUMNS, ...OF_VALUES.keys()];

/** Checks a cell that is not null, given as its value and its plain text. */
export type CellCheck = (value: Exclude<Value, null>, text: string) => Violation | undefined;

function settingsOf(field: Field): Properties {
  const settings = field.constraints ?? {};
  if (!isPlainObject(settings)) throw badProperty('constraints', 'a JSON object', settings);
  return settings;
}

function compile(constraint: Constraint, name: string, setting: unknown, field: Field): CellCheck {
  const { code, types } = constraint;
  if (types?.includes(field.type) === false) {
    const hint = `It is for the types ${types.join(', ')}.`;
    throw new UsageError('bad-schema', `${name} does not apply to type ${field.type}`, { hint });
  }
  const test = constraint.compile(setting, field, name);
  return (value, text) => {
    const fault = test(value, text);
    return fault === undefined ? undefined : { code, message: `${quote(text)} ${fault}` };
  };
}

/** The field's constraints on single values. Throws a `UsageError` if any makes no sense. */
export function cellChecks(field: Field): CellCheck[] {
  const checks = Object.entries(settingsOf(field)).flatMap(([name, setting]) => {
    const constraint = OF_VALUES.get(name);
    if (setting === null || (OF_COLUMNS.includes(name) && typeof setting === 'boolean')) return [];
    if (constraint !== undefined) return [compile(constraint, name, setting, field)];
    if (OF_COLUMNS.includes(name)) throw badProperty(name, 'true or false', setting);
    const hint = suggest(name, CONSTRAINT_NAMES, 'constraints');
    throw new UsageError('bad-schema', `unknown constraint ${quote(name)}`, { hint });
  });
  if (field.categories === undefined) return checks;
  return [...checks, compile(categories, 'categories', field.categories, field)];
}

/** Table Schema wants the items of an enum all of one kind, and a boolean's as booleans. */
function uniform(items: readonly unknown[], field: Field): readonly unknown[] {
  if (field.type === 'boolean') return items.map((item) => settingValue(item, field, 'enum'));
  const hasText = field.type === 'string' || items.some((item) => typeof item === 'string');
  return hasText && field.type !== 'any'
    ? items.map((item) => settingText(item, field, 'enum'))
    : items;
}

/** The field with the values in its constraints respelt, as its cells are, into plain form. */
export function withPlainConstraints(field: Field): Field {
  if (field.constraints === undefined) return field;
  const entries = Object.entries(settingsOf(field)).map(([name, setting]) => {
    if (name === 'enum' && Array.isArray(setting)) return [name, uniform(setting, field)];
    const isSpelt = hasFormat(field) && Object.hasOwn(bounds, name) && typeof setting === 'string';
    return [name, isSpelt ? settingText(setting, field, name) : setting];
  });
  return { ...field, constraints: Object.fromEntries(entries) };
}

function valueFaults({ field, data }: Column, check: CellCheck): Faults {
  const [cursor, parse] = [new CellCursor(data), plainParser(field)];
  const violationAt = (row: number): Violation | undefined => {
    const text = cursor.text(row);
    // Text that is not of the type is a fault of the cast.
    const value = cursor.isNull(row) ? null : (parse(text) ?? null);
    try {
      return value === null ? undefined : check(value, text);
    } catch (error) {
      throw asDfsError(error).at(`row ${row + 1}, field ${quote(field.name)}`);
    }
  };
  const rows = new RowList();
  for (let row = 0; row < data.rowCount; row++) if (violationAt(row)) rows.push(row);
  const explain = (row: number): Violation => violationAt(row) as Violation;
  return { fields: [field.name], rows: rows.finish(), explain };
}

/** The faults of a column in plain form, one entry for each of its constraints. */
export function constraintFaults(column: Column, { unique = true } = {}): Faults[] {
  const settings = settingsOf(column.field);
  return [
    ...(settings.required === true ? [missingFaults(column)] : []),
    ...cellChecks(column.field).map((check) => valueFaults(column, check)),
    ...(settings.unique === true && unique ? [repeatFaults([column])] : []),
  ];
}
