/** What a column would make of a cell. A database is never left to round, cut or convert. */
import { BOOLEANS } from '../../schema/types/boolean.js';
import { type Field, isNumberField } from '../../table/field.js';
import { Decimal } from '../../values/decimal.js';
import { plainNumber } from '../../values/plain.js';
import { DateTime, PlainDate, PlainTime } from '../../values/temporal.js';
import type { SqlTypeKind, SqlType } from './database.js';
import { asElapsedTime, parseInterval, signedParts, withOneSign } from './intervals.js';
import { fitsBigint } from '../../values/digits.js';

/** The text that loading the value would give, or nothing if the column cannot keep it. */
export type StoredForm = (text: string) => string | undefined;

const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const USUAL_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.(\d+))?$/;
const NEGATIVE_ZERO = /^-0(?:\.0+)?$/;
/** SQLite makes a number of such text, unless the column has TEXT affinity or none. */
export const NUMBER_LIKE = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;
/** Past PostgreSQL's limit. It keeps `1e999999999` from being spelt out. */
const MOST_DIGITS = 16_383;

/** The shortest text that gives a 32-bit float back. */
export function floatText(value: number): string {
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === Math.fround(value)) return doubleText(short);
  }
  return doubleText(value);
}

export function doubleText(value: number): string {
  if (Number.isFinite(value) || Number.isNaN(value)) return String(value);
  return value > 0 ? 'INF' : '-INF';
}

function asDecimal(text: string, places?: number): string | undefined {
  const usual = NEGATIVE_ZERO.test(text) ? null : USUAL_NUMBER.exec(text);
  if (usual !== null && (places === undefined || places === (usual[1]?.length ?? 0))) return text;
  const value = Decimal.parse(text);
  if (value === undefined) return undefined;
  if (!value.isFinite) return places === undefined ? doubleText(value.toNumber()) : undefined;
  if (Math.abs(value.exponent) > MOST_DIGITS) return undefined;
  if (places !== undefined && !value.isZero && -value.normalized().exponent > places) return;
  const fixed = (places === undefined ? value : value.rescaled(-places)).toFixed();
  return value.isZero ? fixed.replace('-', '') : fixed;
}

export function storedAsDouble(text: string): string | undefined {
  if (text.length < 16 && USUAL_NUMBER.test(text)) return String(Number(text));
  const value = Decimal.parse(text);
  const double = value && plainNumber(value);
  return typeof double === 'number' ? doubleText(double) : undefined;
}

export function asFloat(text: string): string | undefined {
  const double = storedAsDouble(text);
  return double !== undefined && floatText(Number(double)) === double ? double : undefined;
}

function asIntegerOrDouble(text: string): string | undefined {
  if (SHORT_INTEGER.test(text)) return text;
  const integer = asDecimal(text, 0);
  return integer !== undefined && fitsBigint(integer) ? integer : storedAsDouble(text);
}

function asBit(text: string): string | undefined {
  const value = BOOLEANS.get(text);
  return value === undefined ? undefined : String(Number(value));
}

/** Text such as `007` is a code, which a number would not give back. */
function forNumbers(field: Field, store: StoredForm): StoredForm {
  if (field.type === 'boolean') return asBit;
  if (isNumberField(field)) return store;
  return (text) => (USUAL_NUMBER.test(text) ? store(text) : undefined);
}

/** `text` is the time as written, which may have more digits than a `PlainTime` holds. */
function clockText(time: PlainTime, text: string, places = 6): string | undefined {
  const fraction = /\.(\d*?)0*(?!\d)/.exec(text)?.[1] ?? '';
  if (fraction.length > places) return undefined;
  const clock = new PlainTime(time.hour, time.minute, time.second).toString();
  return fraction === '' ? clock : `${clock}.${fraction}`;
}

function asTime(text: string, places?: number): string | undefined {
  const time = PlainTime.parse(text);
  return time && time.offset === undefined ? clockText(time, text, places) : undefined;
}

function asDateTime(text: string, { kind, places }: SqlType): string | undefined {
  const given = DateTime.parse(text.length === 10 ? `${text}T00:00` : text);
  if (given === undefined || (kind === 'datetime' && given.time.offset !== undefined)) return;
  const { date, time } = given.time.offset ? DateTime.fromEpoch(given.epochSecond) : given;
  const clock = clockText(time, text, places);
  return clock && `${date.toString()}T${clock}${kind === 'instant' ? 'Z' : ''}`;
}

function asBase64(text: string, field: Field): string | undefined {
  if (field.format !== 'binary') return Buffer.from(text).toString('base64');
  return Buffer.from(text, 'base64').toString('base64') === text ? text : undefined;
}

/** Other text than a duration is left to the server, which knows words such as `90 min`. */
function asInterval(text: string, field: Field): string | undefined {
  const interval = parseInterval(text);
  if (interval !== undefined) return withOneSign(signedParts(interval));
  return field.type === 'duration' ? undefined : text;
}

const asItIs: StoredForm = (text) => text;

const STORES: Readonly<Record<SqlTypeKind, (field: Field, type: SqlType) => StoredForm>> = {
  text: () => asItIs,
  other: () => asItIs,
  bytes: (field) => (text) => asBase64(text, field),
  boolean: () => asBit,
  integer: (field) => forNumbers(field, (text) => asDecimal(text, 0)),
  decimal: (field, { places }) => forNumbers(field, (text) => asDecimal(text, places)),
  double: (field) => forNumbers(field, storedAsDouble),
  float: (field) => forNumbers(field, asFloat),
  numeric(field) {
    const store = forNumbers(field, asIntegerOrDouble);
    if (isNumberField(field) || field.type === 'boolean') return store;
    return (text) => (NUMBER_LIKE.test(text) ? store(text) : text);
  },
  untyped: (field) =>
    isNumberField(field) || field.type === 'boolean'
      ? forNumbers(field, asIntegerOrDouble)
      : asItIs,
  date: () => (text) => PlainDate.parse(text) && text,
  time: (_, type) => (text) => asTime(text, type.places),
  elapsed:
    (field, { places }) =>
    (text) =>
      field.type === 'duration' ? asElapsedTime(text, places) : asTime(text, places),
  interval: (field) => (text) => asInterval(text, field),
  datetime: (_, type) => (text) => asDateTime(text, type),
  instant: (_, type) => (text) => asDateTime(text, type),
};

export function storeFor(field: Field, type: SqlType): StoredForm {
  const [store, { takes }] = [STORES[type.kind](field, type), type];
  if (takes === undefined) return store;
  return (text) => {
    const stored = store(text);
    return stored !== undefined && takes(stored) ? stored : undefined;
  };
}

/** A server drops spaces past the length of a column, and all trailing ones of a padded column. */
export function fitsLength(text: string, length: number, isPadded: boolean): boolean {
  if (isPadded && text.endsWith(' ')) return false;
  return text.length <= length || [...text].length <= length;
}
