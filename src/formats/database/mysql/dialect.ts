import type { FieldType } from '../../../table/field.js';
import type { Column } from '../../../table/resource.js';
import { profileNumbers } from '../../duckdb/number-profile.js';
import type { SqlDialect, SqlTypeKind, SqlType } from '../database.js';
import { storedAsDouble, asFloat, fitsLength } from '../stored-form.js';
import { isAllZoned } from '../zoned.js';
import { vectorItems } from './values.js';
import { fitsBigint } from '../../../values/digits.js';

const [MOST_DIGITS, MOST_PLACES] = [65, 30];
/** The characters that the text columns of one key may have together, with room for numbers. */
export const KEY_CHARACTERS = 720;

/** TIME holds no months and only 838 hours, so durations are text with this comment. */
export const DURATION_COMMENT = 'ISO 8601 duration';

/** The first that matches holds. */
const KINDS: readonly (readonly [RegExp, SqlTypeKind])[] = [
  [/^(?:tiny|small|medium|big)?int|^bit|^year/, 'integer'],
  [/^decimal/, 'decimal'],
  [/^double/, 'double'],
  [/^float/, 'float'],
  [/^(?:(?:var)?char|\w*text|enum)/, 'text'],
  [/^(?:(?:var)?binary|\w*blob)/, 'bytes'],
  [/^datetime/, 'datetime'],
  [/^timestamp/, 'instant'],
  [/^date/, 'date'],
  [/^time/, 'elapsed'],
];

/** A JSON string, whose digits do not count, or a number. */
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;

/** MySQL's JSON holds a number as a 64-bit integer, or else as a double. */
function keepsNumbers(json: string): boolean {
  return [...json.matchAll(JSON_TOKEN)].every(([, number]: (string | undefined)[]) => {
    if (number === undefined || storedAsDouble(number) !== undefined) return true;
    return /^-?\d+$/.test(number) && BigInt(number) >= -(2n ** 63n) && BigInt(number) < 2n ** 64n;
  });
}

/** What even strict mode would change without an error. */
function limitOf(name: string, kind: SqlTypeKind, size = 0, scale = Infinity): SqlType['takes'] {
  if (/^(?:var)?char/.test(name)) return (text) => fitsLength(text, size, name.startsWith('char'));
  if (name.startsWith('enum')) {
    const listed = (text: string): string => text.replaceAll('\\', '\\\\').replaceAll("'", "''");
    return (text) => `,${name.slice('enum('.length, -1)},`.includes(`,'${listed(text)}',`);
  }
  if (name.startsWith('binary')) return (base64) => Buffer.byteLength(base64, 'base64') === size;
  if (name === 'json') return keepsNumbers;
  if (name.startsWith('vector')) {
    return (text) => vectorItems(text)?.every((item) => asFloat(item) !== undefined) ?? false;
  }
  if (name.startsWith('year')) return (year) => year.length === 4;
  if (kind === 'instant') return (text) => text >= '1970-01-02' && text < '2038-01-19';
  if (kind !== 'double' && kind !== 'float') return undefined;
  return (text) =>
    Number.isFinite(Number(text)) &&
    (scale > MOST_PLACES || Number(Number(text).toFixed(scale)) === Number(text));
}

export function sqlType(name: string): SqlType {
  const [size, scale] = (name.match(/\d+/g) ?? []).map(Number) as (number | undefined)[];
  const kind = KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? 'other';
  const places = (kind === 'decimal' ? scale : size) ?? 0;
  return { name, kind, places, takes: limitOf(name, kind, size, scale) };
}

function decimal(places: number): SqlType {
  const takes = (text: string): boolean => text.replace(/\D/g, '').length <= MOST_DIGITS;
  return { ...sqlType(`decimal(${MOST_DIGITS},${Math.min(places, MOST_PLACES)})`), takes };
}

/** DECIMAL pads every number to the same places, so it comes first only if they have them. */
function numberTypes({ data }: Column): SqlType[] {
  const { mostPlaces, fewestPlaces } = profileNumbers(data);
  const types = [sqlType('double'), decimal(mostPlaces)];
  return mostPlaces > 0 && mostPlaces === fewestPlaces ? types.reverse() : types;
}

const BIGINT = { ...sqlType('bigint'), takes: fitsBigint };

const NEW_TYPES: Partial<Record<FieldType, SqlType[]>> = {
  integer: [BIGINT, decimal(0)],
  year: [BIGINT],
  boolean: [{ name: 'tinyint(1)', kind: 'boolean' }],
  date: [sqlType('date')],
  time: [sqlType('time(6)')],
  datetime: [sqlType('datetime(6)')],
};

export function mysqlDialect(isMariaDb: boolean): SqlDialect {
  // MariaDB's JSON is checked text. MySQL's would reorder keys and round numbers.
  const json: SqlType[] = isMariaDb ? [{ name: 'json', kind: 'text' }] : [];
  const keyLength = (width: number): number => Math.floor(KEY_CHARACTERS / width);
  const textType = (keyWidth: number): SqlType =>
    sqlType(keyWidth > 0 ? `varchar(${keyLength(keyWidth)})` : 'longtext');
  const durationText = (keyWidth: number): SqlType => {
    const type = textType(keyWidth);
    return { ...type, name: `${type.name} COMMENT '${DURATION_COMMENT}'` };
  };
  return {
    quoted: (name) => `\`${name.replaceAll('`', '``')}\``,
    folded: (name) => name.toLowerCase(),
    nameFault(name) {
      if (name.length > 64) return 'is longer than 64 characters';
      if (/^\s|\s$/.test(name)) return 'starts or ends with a space';
      return /[\ud800-\udfff]/.test(name) ? 'has a character past U+FFFF' : undefined;
    },
    typesFor(column, keyWidth) {
      const { type, format } = column.field;
      if (format === 'binary')
        return [sqlType(keyWidth > 0 ? `varbinary(${keyLength(keyWidth)})` : 'longblob')];
      if (type === 'duration') return [durationText(keyWidth)];
      if (type === 'number') return numberTypes(column);
      if (type === 'datetime' && isAllZoned(column)) return [sqlType('timestamp(6)')];
      return ['object', 'array', 'geojson'].includes(type) ? json : (NEW_TYPES[type] ?? []);
    },
    textType,
    // Grouping looks only at the start of a long value.
    exactly: (expression) => `SHA2(${expression}, 256)`,
    equalOrBothNull: (left, right) => `${left} <=> ${right}`,
    asText: (expression) => `CAST(${expression} AS CHAR)`,
    insertInto: 'INSERT INTO',
    update(table, from, assignments, where) {
      const list = assignments.map(([column, value]) => `t.${column} = ${value}`).join(', ');
      return `UPDATE ${table} t, ${from} SET ${list} WHERE ${where}`;
    },
  };
}
