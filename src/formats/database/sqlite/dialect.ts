import type { FieldType } from '../../../table/field.js';
import type { SqlDialect, SqlTypeKind, SqlType } from '../database.js';
import { doubleQuoted, updateFrom } from '../sql-text.js';
import { NUMBER_LIKE } from '../stored-form.js';

/** SQLite's rules for the affinity of a declared type. The first that matches holds. */
const AFFINITIES: readonly (readonly [RegExp, SqlTypeKind])[] = [
  [/INT/i, 'numeric'],
  [/CHAR|CLOB|TEXT/i, 'text'],
  [/BLOB/i, 'bytes'],
  [/^(?:ANY)?$/i, 'untyped'],
  [/REAL|FLOA|DOUB/i, 'double'],
];

const DECLARED: readonly (readonly [RegExp, FieldType[]])[] = [
  [/^(?:DURATION|INTERVAL)/i, ['duration']],
  [/^WHOLE_TEXT$|INT/i, ['integer']],
  [/^(?:DECIMAL|NUMERIC)|REAL|FLOA|DOUB/i, ['number']],
  [/^BOOL/i, ['boolean']],
  [/^(?:DATETIME|TIMESTAMP)/i, ['datetime']],
  [/^DATE$/i, ['date']],
  [/^TIME$/i, ['time']],
  [/^JSON/i, ['object', 'array']],
];

export function sqlType(name: string): SqlType {
  const kind = AFFINITIES.find(([pattern]) => pattern.test(name))?.[1] ?? 'numeric';
  // SQLite would store NaN as NULL.
  return { name, kind, takes: kind === 'double' ? (stored) => stored !== 'NaN' : undefined };
}

/** The types that a declaration promises. SQLite holds no cell to it. */
export function fieldTypesOfDeclaration(name: string): FieldType[] {
  return DECLARED.find(([pattern]) => pattern.test(name))?.[1] ?? [];
}

const INTEGER: SqlType = { ...sqlType('INTEGER'), takes: (stored) => /^-?\d{1,19}$/.test(stored) };

/** Numbers that 64 bits cannot keep are text, under a name that tells `load` what they are. */
function numberAsText(name: string): SqlType {
  return { name, kind: 'text', takes: (text) => text === 'NaN' || NUMBER_LIKE.test(text) };
}

const NEW_TYPES: Partial<Record<FieldType, SqlType[]>> = {
  integer: [INTEGER, numberAsText('WHOLE_TEXT')],
  year: [INTEGER],
  number: [sqlType('REAL'), numberAsText('DECIMAL_TEXT')],
  boolean: [sqlType('BOOLEAN')],
  date: [sqlType('DATE')],
  time: [sqlType('TIME')],
  datetime: [sqlType('DATETIME')],
  duration: [sqlType('DURATION_TEXT')],
  object: [sqlType('JSON')],
  array: [sqlType('JSON')],
  geojson: [sqlType('JSON')],
};

export const sqlite: SqlDialect = {
  quoted: doubleQuoted,
  folded: (name) => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  typesFor: ({ field }) =>
    field.format === 'binary' ? [sqlType('BLOB')] : (NEW_TYPES[field.type] ?? []),
  textType: () => sqlType('TEXT'),
  exactly: (expression) => `${expression} COLLATE BINARY`,
  equalOrBothNull: (left, right) => `${left} IS ${right}`,
  asText: (expression) => `CAST(${expression} AS TEXT)`,
  // Without OR ABORT, a table's own ON CONFLICT clause may drop or replace rows.
  insertInto: 'INSERT OR ABORT INTO',
  update: (...parts) => `UPDATE OR ABORT ${updateFrom(...parts)}`,
  rowId: 't._rowid_',
};
