import { isValidDate, toEpochDay } from '../calendar.js';
import { DateTime, PlainDate, PlainTime } from '../temporal.js';
import { fromIsoWeek, fromWeekOfYear, MONDAY } from './weeks.js';

/** What the directives of a format have read so far. The defaults are Python's. */
export class DateParts {
  year = 1900;
  month = 1;
  day = 1;
  hour = 0;
  minute = 0;
  second = 0;
  microsecond = 0;
  offset: number | undefined = undefined;
  /** The hour on a twelve-hour clock, which `isAfternoon` completes. */
  clockHour: number | undefined = undefined;
  isAfternoon = false;
  dayOfYear: number | undefined = undefined;
  weekday: number | undefined = undefined;
  week: number | undefined = undefined;
  firstWeekday = MONDAY;
  isoYear: number | undefined = undefined;

  /** Undefined if the calendar has no such day, and for a leap second. */
  toDateTime(): DateTime | undefined {
    const date = this.toDate();
    if (date === undefined || !isValidDate(date.year, date.month, date.day)) return undefined;
    const { clockHour, minute, second, microsecond, offset } = this;
    if (second > 59) return undefined;
    const hour =
      clockHour === undefined ? this.hour : (clockHour % 12) + (this.isAfternoon ? 12 : 0);
    return new DateTime(date, new PlainTime(hour, minute, second, microsecond, offset));
  }

  private toDate(): PlainDate | undefined {
    const { year, week, weekday } = this;
    if (this.dayOfYear !== undefined) {
      const date = PlainDate.fromEpochDay(toEpochDay(year, 1, this.dayOfYear));
      // Python turns day 366 of a common year into the next New Year's Day.
      return date.year === year ? date : undefined;
    }
    if (week === undefined || weekday === undefined) {
      return new PlainDate(year, this.month, this.day);
    }
    if (this.isoYear !== undefined) return fromIsoWeek(this.isoYear, week, weekday);
    return fromWeekOfYear(year, week, weekday, this.firstWeekday);
  }
}

/** Two-digit years are 1969 to 2068, as in POSIX. */
export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 69 ? 2000 : 1900);
}
