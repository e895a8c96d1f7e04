/** The XML of a cell from its style on. The caller starts it with `<c r="A1"`. */
import { DfsError } from '../../base/errors.js';
import { groupDigits } from '../../base/words.js';
import { Decimal } from '../../values/decimal.js';
import { digitCount } from '../../values/digits.js';
import { Duration } from '../../values/duration.js';
import { DateTime, PlainDate, PlainTime, SECONDS_PER_DAY } from '../../values/temporal.js';
import type { Value } from '../../values/value.js';
import { fixedFormat, SPREADSHEET_DIGITS } from './number-format.js';
import { EPOCH_1900, FIRST_SURE_SERIAL } from './serial.js';
import { STYLE, type Styles } from './xlsx-parts.js';
import { escapeText } from './xlsx-text.js';

const LONGEST_TEXT = 32_767;
const MOST_PLACES = 30;
const LARGEST_MAGNITUDE = 307;
const MOST_DAYS = 2_958_465;

export function textCell(text: string, style = STYLE.plain): string {
  if (text.length > LONGEST_TEXT) {
    const message = `the cell has ${groupDigits(text.length)} characters, and xlsx holds ${groupDigits(LONGEST_TEXT)}`;
    throw new DfsError('past-limit', message, { hint: 'CSV, JSON and Parquet have room for it.' });
  }
  // Quoted, it stays text even when someone edits the cell.
  const used = style === STYLE.plain && /^[=+@-]/.test(text) ? STYLE.quoted : style;
  return ` s="${used}" t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`;
}

type Numbered = readonly [number: number, format: string];

/** The format shows the number's own places, so that 1.10 looks and loads as 1.10. */
function numberOf(value: Decimal): Numbered | undefined {
  if (!value.isFinite || (value.isZero && value.isNegative)) return undefined;
  const isShort = ({ coefficient }: Decimal): boolean =>
    digitCount(coefficient) <= SPREADSHEET_DIGITS;
  if (!isShort(value) && !isShort(value.normalized())) return undefined;
  if (Math.abs(value.magnitude) > LARGEST_MAGNITUDE) return undefined;
  const places = -value.exponent;
  if (places > MOST_PLACES || /e/i.test(value.text ?? '')) return [value.toNumber(), 'General'];
  return [value.toNumber(), fixedFormat(places)];
}

function dayOf(date: PlainDate): Numbered | undefined {
  const serial = date.epochDay - EPOCH_1900;
  return serial >= FIRST_SURE_SERIAL ? [serial, 'yyyy-mm-dd'] : undefined;
}

function clockOf(time: PlainTime): Numbered | undefined {
  if (time.offset !== undefined || /\.\d{3}0*[1-9]/.test(time.text ?? '')) return undefined;
  const fraction = (time.utcSecond + time.microsecond / 1e6) / SECONDS_PER_DAY;
  return [fraction, time.microsecond === 0 ? 'hh:mm:ss' : 'hh:mm:ss.000'];
}

/** Excel shows a negative duration, or one longer than its calendar, as ####. */
function lengthOf({ months, seconds }: Duration): Numbered | undefined {
  const [days, ms] = [seconds / SECONDS_PER_DAY, Math.round(seconds * 1000)];
  const isWholeMs = Math.abs(seconds * 1000 - ms) <= ms * Number.EPSILON * 2;
  if (months !== 0 || days < 0 || days > MOST_DAYS || !isWholeMs) return undefined;
  return [days, ms % 1000 === 0 ? '[h]:mm:ss' : '[h]:mm:ss.000'];
}

function numbered(value: Value): Numbered | undefined {
  if (value instanceof Duration) return lengthOf(value);
  if (value instanceof PlainDate) return dayOf(value);
  if (value instanceof PlainTime) return clockOf(value);
  if (!(value instanceof DateTime)) return numberOf(Decimal.from(value as number));
  const [day, clock] = [dayOf(value.date), clockOf(value.time)];
  return day && clock && [day[0] + clock[0], `${day[1]} ${clock[1]}`];
}

/** A boolean, number, date, time or duration. Returns undefined if a spreadsheet would change it. */
export function typedCell(value: Value, styles: Styles): string | undefined {
  if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v></c>`;
  const cell = numbered(value);
  return cell && ` s="${styles.withFormat(cell[1])}"><v>${cell[0]}</v></c>`;
}
