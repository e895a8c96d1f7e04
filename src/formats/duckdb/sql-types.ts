/** The DuckDB type that holds every cell of a column. DuckDB is never left to guess or to round. */
import { everyText } from '../../table/cells/every-text.js';
import type { Column } from '../../table/resource.js';
import { Decimal } from '../../values/decimal.js';
import { plainNumber } from '../../values/plain.js';
import { placesKept, profileNumbers } from './number-profile.js';
import { isAllOfType } from './of-type.js';
import { fitsBigint } from '../../values/digits.js';

export interface DuckType {
  /** As DuckDB spells it: `DECIMAL(18,2)`. */
  readonly name: string;
  /** The digits of the longest number, were all written with the same places. */
  readonly digits?: number;
  /** Trailing zeros past these places are padding that the type adds. */
  readonly places?: number | undefined;
  /** Whether DuckDB writes some value otherwise than its cell does, `places` aside. */
  readonly respells?: boolean;
  /** Whether some time is without seconds, which DuckDB cannot read. */
  readonly lacksSeconds?: boolean;
  /** Respells a cell for DuckDB, if it cannot read the plain form. */
  readonly textToSend?: (text: string) => string;
  /** What the column holds that this type falls short of, to follow "it holds". */
  readonly shortfall?: string | undefined;
}

export const ZONED_TIMESTAMP = 'TIMESTAMP WITH TIME ZONE';
const MOST_DIGITS = 38;
/** A decimal of up to this many digits takes 64 bits. */
export const FAST_DIGITS = 18;

export function sqlAsText(shortfall?: string): DuckType {
  return { name: 'VARCHAR', shortfall };
}

export function notOfType({ field }: Column): DuckType {
  return sqlAsText(`cells that are not of type ${field.type}`);
}

function doubleType({ data }: Column): DuckType {
  const fits = everyText(data, (text) => {
    const value = Decimal.parse(text) as Decimal;
    return typeof plainNumber(value) === 'number';
  });
  const shortfall = fits ? undefined : 'numbers that no DECIMAL or DOUBLE keeps whole';
  return { name: 'DOUBLE', respells: true, shortfall };
}

function numberType(column: Column): DuckType {
  const profile = profileNumbers(column.data);
  if (profile.hasText) return notOfType(column);
  const digits = profile.wholeDigits + profile.mostPlaces;
  if (digits > MOST_DIGITS) return doubleType(column);
  const places = placesKept(profile);
  const written = { digits, places, respells: places === undefined };
  if (column.field.type === 'number') {
    // The product of two short decimals is a short one, so only those with room to spare are short.
    const width = digits <= FAST_DIGITS / 2 ? FAST_DIGITS : MOST_DIGITS;
    return { name: `DECIMAL(${width},${profile.mostPlaces})`, ...written };
  }
  if (profile.mostPlaces > 0 || (profile.hasOtherSpelling && !isAllOfType(column))) {
    return notOfType(column);
  }
  const isShort = digits <= FAST_DIGITS || everyText(column.data, fitsBigint);
  return { name: isShort ? 'BIGINT' : 'HUGEINT', ...written };
}

const CLOCK = /(?:^|([T ]))\d\d:\d\d(:\d\d)?(?:\.(\d+))?(.*)/;

function clockType(column: Column): DuckType {
  const isTime = column.field.type === 'time';
  let [zoned, unzoned, lacksSeconds, respells, places] = [false, false, false, false, 0];
  everyText(column.data, (text) => {
    const [, gap, seconds, fraction = '', zone] = CLOCK.exec(text) as (string | undefined)[];
    if (zone === '') unzoned = true;
    else zoned = true;
    lacksSeconds ||= seconds === undefined;
    respells ||= lacksSeconds || gap === ' ' || fraction.endsWith('0') || !!(zone && zone !== 'Z');
    if (fraction.length > 6) places = Math.max(places, fraction.replace(/0+$/, '').length);
    return true;
  });
  if (zoned && (isTime || unzoned)) {
    return sqlAsText(isTime ? 'times with a zone' : 'times both with and without a zone');
  }
  const written = { lacksSeconds, respells };
  if (places <= 6)
    return { name: isTime ? 'TIME' : zoned ? ZONED_TIMESTAMP : 'TIMESTAMP', ...written };
  const inRange = (text: string): boolean => text >= '1678' && text < '2262';
  const fits = !isTime && !zoned && places <= 9 && everyText(column.data, inRange);
  return fits ? { name: 'TIMESTAMP_NS', ...written } : sqlAsText('times finer than a microsecond');
}

const OTHER_TYPES = new Map([
  ['boolean', 'BOOLEAN'],
  ['date', 'DATE'],
  ['array', 'JSON'],
  ['object', 'JSON'],
  ['geojson', 'JSON'],
]);

export function sqlTypeOf(column: Column): DuckType {
  const { type } = column.field;
  if (type === 'integer' || type === 'year' || type === 'number') return numberType(column);
  const name = OTHER_TYPES.get(type);
  if (name === undefined && type !== 'time' && type !== 'datetime') return sqlAsText();
  if (!isAllOfType(column)) return notOfType(column);
  return name === undefined ? clockType(column) : { name };
}

/** The SQL that gives the text in `expression` its type. */
export function sqlCastTo({ name, lacksSeconds }: DuckType, expression: string): string {
  const text = lacksSeconds
    ? `regexp_replace(${expression}, '^((?:.{10}[T ])?\\d\\d:\\d\\d)([^:]|$)', '\\1:00\\2')`
    : expression;
  return `CAST(${text} AS ${name})`;
}
