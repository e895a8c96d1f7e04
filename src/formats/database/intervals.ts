/** Durations as the servers keep them: whole months, days and microseconds, each with its sign. */

export interface Interval {
  readonly months: bigint;
  readonly days: bigint;
  readonly micros: bigint;
}

export const SECOND = 1_000_000n;
export const MINUTE = 60n * SECOND;
export const HOUR = 60n * MINUTE;
export const DAY = 24n * HOUR;

const part = (unit: string): string => `(?:(-?\\d+(?:\\.\\d+)?)${unit})?`;

/** Table Schema has one sign in front, as in `-P1D`. PostgreSQL has one on each part: `P-1D`. */
export const ISO_INTERVAL = new RegExp(
  `^(-?)P(?=.)${[...'YMWD'].map(part).join('')}(?:T(?=.)${[...'HMS'].map(part).join('')})?$`,
);

/** Returns undefined unless the product is whole. */
function times(amount: string | undefined, unit: bigint): bigint | undefined {
  const [whole, fraction = ''] = (amount ?? '0').split('.');
  const [product, scale] = [BigInt(whole + fraction) * unit, 10n ** BigInt(fraction.length)];
  return product % scale === 0n ? product / scale : undefined;
}

/** Returns undefined for other text, and for a fraction of a month or of a microsecond. */
export function parseInterval(text: string): Interval | undefined {
  const match = ISO_INTERVAL.exec(text);
  if (match === null) return undefined;
  const sign = match[1] === '-' ? -1n : 1n;
  const units = [12n, 1n, 7n * DAY, DAY, HOUR, MINUTE, SECOND];
  const amounts = units.flatMap((unit, i) => times(match[i + 2], sign * unit) ?? []);
  if (amounts.length < units.length) return undefined;
  const [years, months, weeks, days, hours, minutes, seconds] = amounts;
  const micros = ((weeks + days) % DAY) + hours + minutes + seconds;
  return { months: years + months, days: (weeks + days) / DAY, micros };
}

/** Hours, minutes and seconds. Each has the sign of the whole. */
function clockParts(micros: bigint): [string, string, string] {
  const seconds = String(Number(micros % MINUTE) / Number(SECOND));
  return [String(micros / HOUR), String((micros % HOUR) / MINUTE), seconds];
}

/** With a sign on each part, as PostgreSQL reads and writes it. */
export function signedParts({ months, days, micros }: Interval): string {
  const written = (amounts: readonly (bigint | string)[], units: string): string =>
    amounts.map((amount, i) => (Number(amount) === 0 ? '' : `${amount}${units[i]}`)).join('');
  const date = written([months / 12n, months % 12n, days], 'YMD');
  const clock = written(clockParts(micros), 'HMS');
  return date + clock === '' ? 'PT0S' : `P${date}${clock && `T${clock}`}`;
}

/** Moves the signs of `signedParts` to the front. If the parts differ in sign, they stay. */
export function withOneSign(text: string): string {
  const isAllNegative = text.includes('-') && !/[A-Z]\d/.test(text);
  return isAllNegative ? `-${text.replaceAll('-', '')}` : text;
}

/** The smallest step, in microseconds, of a column that keeps so many places of a second. */
export function stepOf(places = 6): bigint {
  return 10n ** BigInt(6 - places);
}

const LONGEST_CLOCK = 839n * HOUR - SECOND;

/** A duration as MySQL's TIME holds it, such as `-37:05:24`, if it can without rounding. */
export function asElapsedTime(text: string, places?: number): string | undefined {
  const interval = parseInterval(text);
  if (interval?.months !== 0n) return undefined;
  const total = interval.days * DAY + interval.micros;
  const size = total < 0n ? -total : total;
  if (size > LONGEST_CLOCK || size % stepOf(places) !== 0n) return undefined;
  const parts = clockParts(size).map((each) => each.replace(/^\d(?!\d)/, '0$&'));
  return (total < 0n ? '-' : '') + parts.join(':');
}
