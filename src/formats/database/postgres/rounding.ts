/**
 * The server reads money, arrays, ranges, composites and shapes by its own rules, and may round the
 * numbers and times inside them. So it is asked what it would make of each text, before any is sent.
 */
import { Decimal } from '../../../values/decimal.js';

/** The names and categories of a type and of all the types that it is made of. */
export const PARTS = `
  WITH RECURSIVE parts (id) AS (
    SELECT $1::regtype::oid
    UNION
    SELECT part FROM parts JOIN pg_type t ON t.oid = id, LATERAL (
      SELECT typbasetype UNION SELECT typelem
      UNION SELECT atttypid FROM pg_attribute WHERE attrelid = typrelid AND attnum > 0
      UNION SELECT rngsubtype FROM pg_range r
        WHERE t.oid::text IN (rngtypid::text, to_jsonb(r) ->> 'rngmultitypid')
    ) AS inside (part)
  ) SELECT typname, typcategory FROM parts JOIN pg_type t ON t.oid = id`;

const [TIMES, INTERVALS, SHAPES] = ['D', 'T', 'G'];
const NUMBER_TYPES = ['numeric', 'float4', 'float8', 'vector', 'halfvec', 'sparsevec', 'cube'];

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const FRACTION = /\.\d*[1-9]/g;
const CLOCK_PAST_MIDNIGHT = /[1-9]\d?:\d\d|\d:(?:[1-9]\d|0[1-9])/;
const CLOCK = /\d:\d\d|T\d|T-\d/;
const ZONE = /:\d\d(?:\.\d+)? ?(?:Z|UTC|[+-]\d)/;

/** Whether `stored`, which is what the server would make of `given`, has lost nothing. */
type Comparison = (given: string, stored: string) => boolean;

function isContained(some: readonly string[], all: readonly string[]): boolean {
  const counts = new Map<string, number>();
  for (const item of all) counts.set(item, (counts.get(item) ?? 0) + 1);
  for (const item of some) counts.set(item, (counts.get(item) ?? 0) - 1);
  return [...counts.values()].every((count) => count >= 0);
}

function numbersIn(text: string): string[] {
  const numbers = (text.match(NUMBER) ?? []).flatMap((each) => Decimal.parse(each) ?? []);
  return numbers.filter(({ isZero }) => !isZero).map((each) => each.normalized().toString());
}

const keepsNumbers: Comparison = (given, stored) =>
  isContained(numbersIn(given), numbersIn(stored));

/** Whole numbers may differ, since the server moves times to its zone and groups digits of money. */
const keepsFractionsAndClocks: Comparison = (given, stored) =>
  isContained(given.match(FRACTION) ?? [], stored.match(FRACTION) ?? []) &&
  (CLOCK.test(stored) || !CLOCK_PAST_MIDNIGHT.test(given)) &&
  (ZONE.test(stored) || !ZONE.test(given));

/** The server's locale may take the point of a plain number for a separator of thousands. */
const keepsMoney: Comparison = (given, stored) => {
  if (Decimal.parse(given) !== undefined) return keepsNumbers(given, stored);
  const digits = (text: string): string => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  return digits(given) === digits(stored);
};

export interface RoundingCheck {
  /** The casts that give what the server would make of a text. */
  readonly casts: string;
  readonly keeps: Comparison;
}

/**
 * Returns undefined for a type that has nothing to round, such as `uuid`.
 * @param parts The rows of `PARTS`.
 */
export function roundingCheck(type: string, parts: readonly string[][]): RoundingCheck | undefined {
  if (type === 'money') return { casts: '::money::numeric::text', keeps: keepsMoney };
  const casts = `::${type}::text`;
  if (parts.some(([name, kind]) => name === 'money' || kind === TIMES || kind === INTERVALS)) {
    return { casts, keeps: keepsFractionsAndClocks };
  }
  const hasNumbers = parts.some(([name, kind]) => NUMBER_TYPES.includes(name) || kind === SHAPES);
  return hasNumbers ? { casts, keeps: keepsNumbers } : undefined;
}
