import type { FieldType } from '../../../table/field.js';
import type { SqlDialect, SqlTypeKind, SqlType } from '../database.js';
import { doubleQuoted, updateFrom } from '../sql-text.js';
import { fitsLength } from '../stored-form.js';
import { isAllZoned } from '../zoned.js';
import { intervalTakes } from './interval.js';
import { fitsBigint } from '../../../values/digits.js';

const LONGEST_NAME = 63;

/** By the name that `format_type` gives, without what it has in brackets. */
const KINDS: ReadonlyMap<string, SqlTypeKind> = new Map([
  ['text', 'text'],
  ['citext', 'text'],
  ['character varying', 'text'],
  ['character', 'text'],
  ['json', 'text'],
  ['name', 'text'],
  ['"char"', 'text'],
  ['bytea', 'bytes'],
  ['boolean', 'boolean'],
  ['smallint', 'integer'],
  ['integer', 'integer'],
  ['bigint', 'integer'],
  ['numeric', 'decimal'],
  ['double precision', 'double'],
  ['real', 'float'],
  ['date', 'date'],
  ['time without time zone', 'time'],
  ['timestamp without time zone', 'datetime'],
  ['timestamp with time zone', 'instant'],
]);

/** These types cut longer text without an error. */
const MOST_BYTES: ReadonlyMap<string, number> = new Map([
  ['name', LONGEST_NAME],
  ['"char"', 1],
]);

export function sqlType(name: string): SqlType {
  const [size, scale] = (name.match(/-?\d+/g) ?? []).map(Number) as (number | undefined)[];
  const bare = name.replace(/\(.*\)/, '');
  if (/^interval[a-z ]*$/.test(bare)) {
    return { name, kind: 'interval', takes: intervalTakes(bare, size) };
  }
  const kind = KINDS.get(bare) ?? 'other';
  if (kind === 'decimal') return { name, kind, places: size === undefined ? size : (scale ?? 0) };
  if (kind === 'other') return { name, kind, takes: (text) => !text.includes('\0') };
  if (kind !== 'text') return { name, kind, places: size };
  const mostBytes = MOST_BYTES.get(name);
  const takes = (text: string): boolean =>
    !text.includes('\0') &&
    fitsLength(text, size ?? Infinity, bare === 'character') &&
    (mostBytes === undefined || Buffer.byteLength(text) <= mostBytes);
  return { name, kind, takes };
}

const BIGINT = { ...sqlType('bigint'), takes: fitsBigint };
/** Unlike jsonb, it keeps the order of keys and the spelling of numbers. */
const JSON_TEXT = sqlType('json');

const NEW_TYPES: Partial<Record<FieldType, SqlType[]>> = {
  integer: [BIGINT, sqlType('numeric(1000,0)')],
  year: [BIGINT],
  number: [sqlType('numeric')],
  boolean: [sqlType('boolean')],
  date: [sqlType('date')],
  time: [sqlType('time without time zone')],
  datetime: [sqlType('timestamp without time zone')],
  duration: [sqlType('interval')],
  object: [JSON_TEXT],
  array: [JSON_TEXT],
  geojson: [JSON_TEXT],
};

export const postgres: SqlDialect = {
  quoted: doubleQuoted,
  folded: (name) => name,
  nameFault: (name) =>
    Buffer.byteLength(name) > LONGEST_NAME ? `is longer than ${LONGEST_NAME} bytes` : undefined,
  typesFor(column) {
    const { type, format } = column.field;
    if (format === 'binary') return [sqlType('bytea')];
    if (type === 'datetime' && isAllZoned(column)) return [sqlType('timestamp with time zone')];
    return NEW_TYPES[type] ?? [];
  },
  textType: () => sqlType('text'),
  exactly: (expression) => `${expression}::text COLLATE "C"`,
  // IS NOT DISTINCT FROM would compare every row with every other.
  equalOrBothNull: (left, right) => `ARRAY[${left}] = ARRAY[${right}]`,
  asText: (expression) => `${expression}::text`,
  insertInto: 'INSERT INTO',
  update: (...parts) => `UPDATE ${updateFrom(...parts)}`,
};
