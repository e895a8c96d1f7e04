/** Keys of dates and datetimes, straight from the bytes of their usual forms. */
import { isValidDate, toEpochDay } from '../../values/calendar.js';
import type { KeyBuffer } from '../../values/key/buffer.js';
import * as tags from '../../values/key/tags.js';
import { pushDate, pushSecond } from '../../values/key/value.js';
import { SECONDS_PER_DAY } from '../../values/temporal.js';
import { twoDigits } from '../parse-bytes.js';

const [DASH, COLON, LETTER_T, LETTER_Z] = [45, 58, 84, 90];

/** NaN unless the bytes are a date such as `2021-07-04`. */
function epochDayAt(text: Uint8Array, at: number): number {
  const year = 100 * twoDigits(text, at) + twoDigits(text, at + 2);
  const month = twoDigits(text, at + 5);
  const day = twoDigits(text, at + 8);
  if (text[at + 4] !== DASH || text[at + 7] !== DASH || Number.isNaN(year + month + day))
    return NaN;
  return isValidDate(year, month, day) ? toEpochDay(year, month, day) : NaN;
}

/** NaN unless the bytes are a time such as `16:05:30`. */
function secondAt(text: Uint8Array, at: number): number {
  const hour = twoDigits(text, at);
  const minute = twoDigits(text, at + 3);
  const second = twoDigits(text, at + 6);
  if (text[at + 2] !== COLON || text[at + 5] !== COLON) return NaN;
  return hour < 24 && minute < 60 && second < 60 ? hour * 3600 + minute * 60 + second : NaN;
}

export function pushDateText(
  text: Uint8Array,
  start: number,
  end: number,
  out: KeyBuffer,
): boolean {
  const day = end - start === 10 ? epochDayAt(text, start) : NaN;
  if (Number.isNaN(day)) return false;
  pushDate(day, out);
  return true;
}

/** Takes whole seconds in UTC or without a zone. */
export function pushDateTimeText(
  text: Uint8Array,
  start: number,
  end: number,
  out: KeyBuffer,
): boolean {
  const length = end - start - (text[end - 1] === LETTER_Z ? 1 : 0);
  if (length !== 19 || text[start + 10] !== LETTER_T) return false;
  const second = epochDayAt(text, start) * SECONDS_PER_DAY + secondAt(text, start + 11);
  if (Number.isNaN(second)) return false;
  pushSecond(tags.DATETIME, second, '', out);
  return true;
}
