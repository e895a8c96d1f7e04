/** A spreadsheet keeps a date as its serial: the days, with their fraction, since its epoch. */
import { toEpochDay } from '../../values/calendar.js';
import { DateTime, pad, SECONDS_PER_DAY } from '../../values/temporal.js';

export const MS_PER_DAY = SECONDS_PER_DAY * 1000;
export const EPOCH_1900 = toEpochDay(1899, 12, 30);
const EPOCH_1904 = toEpochDay(1904, 1, 1);

/** The serial of 1900-03-01. Excel has a 29 February before it, which other programs have not. */
export const FIRST_SURE_SERIAL = 61;

const [EARLIEST, LATEST] = [toEpochDay(1, 1, 1), toEpochDay(9999, 12, 31)];

/** Undefined if the year is out of range. */
export function momentAt(epochMs: number): DateTime | undefined {
  if (!(epochMs >= EARLIEST * MS_PER_DAY && epochMs < (LATEST + 1) * MS_PER_DAY)) return undefined;
  const second = Math.floor(epochMs / 1000);
  const ms = epochMs - second * 1000;
  const moment = DateTime.fromEpoch(second, ms * 1000);
  if (ms !== 0) moment.time.text = `${moment.time.toString().slice(0, 9)}${pad(ms, 3)}`;
  return moment;
}

/** To the millisecond, below which a serial is noise. Undefined if there is no such day. */
export function momentOfSerial(serial: number, is1904: boolean): DateTime | undefined {
  const ms = Math.round(serial * MS_PER_DAY);
  if (is1904) return momentAt(ms + EPOCH_1904 * MS_PER_DAY);
  const day = Math.floor(ms / MS_PER_DAY);
  if (day === FIRST_SURE_SERIAL - 1) return undefined;
  const epoch = day >= 1 && day < FIRST_SURE_SERIAL ? EPOCH_1900 + 1 : EPOCH_1900;
  return momentAt(ms + epoch * MS_PER_DAY);
}

/** A time without a date comes as one on 1899-12-31, which is day 0. */
export function serialOfDate(date: Date, is1904 = false): number {
  if (is1904) return date.getTime() / MS_PER_DAY - EPOCH_1904;
  const days = date.getTime() / MS_PER_DAY - EPOCH_1900;
  return days < FIRST_SURE_SERIAL ? days - 1 : days;
}
