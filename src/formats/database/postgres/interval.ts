/** What an `interval` column keeps. Its type may end at any unit, as `interval day to hour` does. */
import { HOUR, type Interval, ISO_INTERVAL, MINUTE, parseInterval, stepOf } from '../intervals.js';

const STEPS: Readonly<Record<string, bigint>> = { hour: HOUR, minute: MINUTE };

/** PostgreSQL takes a month for 30 days to spread its fraction, and rounds small units. */
const ROUNDED_UNIT = /\.\d+\s*(?:y|mon|dec|c|mil|mic|ms|us)|\d\s*(?:mill?is|mic|ms|us)/i;

function fitsIn(amount: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, amount) === amount;
}

function keeps({ months, days, micros }: Interval, lastUnit: string, places?: number): boolean {
  if (!fitsIn(months, 32) || !fitsIn(days, 32) || !fitsIn(micros, 64)) return false;
  if (lastUnit === 'year') return months % 12n === 0n && days === 0n && micros === 0n;
  if (lastUnit === 'month') return days === 0n && micros === 0n;
  if (lastUnit === 'day') return micros === 0n;
  return micros % (STEPS[lastUnit] ?? stepOf(places)) === 0n;
}

/** Text in PostgreSQL's own words, such as `90 min`, is taken only where it cannot be rounded. */
export function intervalTakes(type: string, places?: number): (text: string) => boolean {
  const lastUnit = / (year|month|day|hour|minute)$/.exec(type)?.[1] ?? 'second';
  const tooFine = new RegExp(`\\.\\d{${places ?? 6}}\\d*[1-9]`);
  return (text) => {
    if (!ISO_INTERVAL.test(text)) {
      return lastUnit === 'second' && !tooFine.test(text) && !ROUNDED_UNIT.test(text);
    }
    const interval = parseInterval(text);
    return interval !== undefined && keeps(interval, lastUnit, places);
  };
}
