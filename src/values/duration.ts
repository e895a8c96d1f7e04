import { add, multiply } from './arithmetic.js';
import { Decimal } from './decimal.js';
import { SECONDS_PER_DAY } from './temporal.js';

const PART = '(\\d+(?:\\.\\d+)?)';
const DURATION = new RegExp(
  `^(-?)P(?=.)(?:${PART}Y)?(?:${PART}M)?(?:${PART}W)?(?:${PART}D)?` +
    `(?:T(?=.)(?:${PART}H)?(?:${PART}M)?(?:${PART}S)?)?$`,
);

const ELAPSED_TIME = /^(-?)(\d{1,9}):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;

const MONTHS_IN = [12, 1];
const SECONDS_IN = [7 * SECONDS_PER_DAY, SECONDS_PER_DAY, 3600, 60, 1];

/** Fractions are added as decimals, so that `PT1.1H` is exactly `PT66M`. */
function totalOf(amounts: readonly (string | undefined)[], units: readonly number[]): number {
  return amounts.reduce((total, amount, i) => {
    if (amount === undefined) return total;
    if (!amount.includes('.') && Number.isInteger(total)) return total + Number(amount) * units[i];
    const part = multiply(Decimal.parse(amount) as Decimal, new Decimal(units[i]));
    return add(Decimal.from(total), part).toNumber();
  }, 0);
}

/** An ISO 8601 duration. Months stay apart from seconds because they have no fixed length. */
export class Duration {
  constructor(
    readonly months: number,
    readonly seconds: number,
    readonly text?: string,
  ) {}

  static parse(text: string): Duration | undefined {
    const match = DURATION.exec(text);
    if (match === null) return undefined;
    const sign = match[1] === '-' ? -1 : 1;
    const months = totalOf(match.slice(2, 4), MONTHS_IN);
    return new Duration(sign * months, sign * totalOf(match.slice(4), SECONDS_IN), text);
  }

  /** Reads hours, minutes and seconds as a stopwatch shows them: `37:05:24`. */
  static parseElapsed(text: string): Duration | undefined {
    const match = ELAPSED_TIME.exec(text);
    if (match === null) return undefined;
    const seconds = totalOf(match.slice(2), SECONDS_IN.slice(-3));
    return new Duration(0, match[1] === '-' ? -seconds : seconds);
  }

  /** For ordering only: a month counts as its mean length. */
  get approximateSeconds(): number {
    return this.months * 2_629_746 + this.seconds;
  }

  toString(): string {
    if (this.text !== undefined) return this.text;
    const part = (amount: number | string, unit: string): string =>
      Number(amount) === 0 ? '' : `${amount}${unit}`;
    const [whole, fraction] = Decimal.from(Math.abs(this.seconds)).toFixed().split('.');
    const total = Number(whole);
    const days = part(Math.abs(this.months), 'M') + part(Math.floor(total / SECONDS_PER_DAY), 'D');
    const clock =
      part(Math.floor(total / 3600) % 24, 'H') +
      part(Math.floor(total / 60) % 60, 'M') +
      part(fraction ? `${total % 60}.${fraction}` : total % 60, 'S');
    const sign = this.approximateSeconds < 0 ? '-' : '';
    return days + clock === '' ? 'PT0S' : `${sign}P${days}${clock && `T${clock}`}`;
  }
}
