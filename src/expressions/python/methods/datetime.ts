/** The members of dates, times, datetimes and timedeltas. */
import { isValidDate } from '../../../values/calendar.js';
import { dayOfYear, isoWeek } from '../../../values/date-format/weeks.js';
import { Duration } from '../../../values/duration.js';
import { DateTime, pad, PlainDate, PlainTime } from '../../../values/temporal.js';
import { timedeltaParts } from '../../format/repr.js';
import { dateWriter } from '../../format/spec.js';
import { typeError, valueError } from '../runtime/errors.js';
import { asText, type Members, type Method } from '../runtime/native.js';
import { asIndex } from '../runtime/numbers.js';
import { Float, NamedTuple, type Py, typeName, Zone } from '../runtime/objects.js';
import { repr, str } from '../runtime/text.js';
import { datetimeAt, fixedLength, microsecondsOf, MILLION } from '../runtime/time.js';

/** Day 1 of Python's ordinals is 0001-01-01. */
export const EPOCH_ORDINAL = 719_163;
export const TIME_PARAMETERS = 'hour? minute? second? microsecond? tzinfo?';

const TIME_LIMITS = [
  ['hour', 23],
  ['minute', 59],
  ['second', 59],
  ['microsecond', 999_999],
] as const;
const ISO_LENGTHS: ReadonlyMap<string, number> = new Map(
  Object.entries({ hours: 2, minutes: 5, seconds: 8, milliseconds: 12, microseconds: 15 }),
);

export function offsetOfZone(zone: Py): number | undefined {
  if (zone === null || zone instanceof Zone) return zone?.offset;
  throw typeError(`tzinfo must be None or a timezone, not ${typeName(zone)}`);
}

export function makeDate(...parts: Py[]): PlainDate {
  const [year, month, day] = parts.map(asIndex);
  if (isValidDate(year, month, day)) return new PlainDate(year, month, day);
  throw valueError(`there is no date with year ${year}, month ${month} and day ${day}`);
}

/** `base` with the parts that are given, in the order of `TIME_PARAMETERS`. */
export function changedTime(base: PlainTime, ...parts: (Py | undefined)[]): PlainTime {
  const [hour, minute, second, microsecond] = TIME_LIMITS.map(([name, most], i) => {
    const part = parts[i] === undefined ? base[name] : asIndex(parts[i]);
    if (part < 0 || part > most) throw valueError(`${name} must be in 0..${most}`);
    return part;
  });
  return new PlainTime(
    hour,
    minute,
    second,
    microsecond,
    parts[4] === undefined ? base.offset : offsetOfZone(parts[4]),
  );
}

function changedDate(
  base: PlainDate,
  year: Py = base.year,
  month: Py = base.month,
  day: Py = base.day,
): PlainDate {
  return makeDate(year, month, day);
}

/** This computer's offset from UTC at an instant. */
export function localOffset(microseconds: bigint): number {
  return Math.round(-new Date(Number(microseconds / 1000n)).getTimezoneOffset() * 60) || 0;
}

/** Microseconds since 1970; a datetime without a zone is in this computer's. */
function instantOf(value: DateTime): bigint {
  const clock = microsecondsOf(value);
  if (value.time.offset !== undefined) return clock;
  const guess = clock - BigInt(localOffset(clock)) * MILLION;
  return clock - BigInt(localOffset(guess)) * MILLION;
}

function isoTime(time: PlainTime, timespec: Py = 'auto'): string {
  if (timespec === 'auto') return str(time);
  const length = ISO_LENGTHS.get(asText(timespec));
  if (length === undefined)
    throw valueError(
      `timespec must be one of auto, ${[...ISO_LENGTHS.keys()].join(', ')}, not ${repr(timespec)}`,
    );
  const full = `${str(time).slice(0, 8)}.${pad(time.microsecond, 6)}`;
  return full.slice(0, length) + str(time).replace(/^[\d:.]+/, '');
}

const strftime: Method<PlainDate | PlainTime | DateTime> = [
  'format',
  (value, format) => dateWriter(asText(format))(value),
];

const dateOf = (value: PlainDate | DateTime): PlainDate =>
  value instanceof DateTime ? value.date : value;
const timeOf = (value: PlainTime | DateTime): PlainTime =>
  value instanceof DateTime ? value.time : value;

const CALENDAR_MEMBERS: Members<PlainDate | DateTime> = {
  strftime,
  year: (value) => dateOf(value).year,
  month: (value) => dateOf(value).month,
  day: (value) => dateOf(value).day,
  weekday: ['', (value) => dateOf(value).weekday],
  isoweekday: ['', (value) => dateOf(value).weekday + 1],
  toordinal: ['', (value) => dateOf(value).epochDay + EPOCH_ORDINAL],
  isocalendar: [
    '',
    (value) => {
      const { year, week } = isoWeek(dateOf(value));
      return new NamedTuple('IsoCalendarDate', [year, week, dateOf(value).weekday + 1]);
    },
  ],
  timetuple: [
    '',
    (value) => {
      const date = dateOf(value);
      const { hour, minute, second } = value instanceof DateTime ? value.time : new PlainTime(0);
      return new NamedTuple('struct_time', [
        date.year,
        date.month,
        date.day,
        hour,
        minute,
        second,
        date.weekday,
        dayOfYear(date),
        -1,
      ]);
    },
  ],
};

const CLOCK_MEMBERS: Members<PlainTime | DateTime> = {
  strftime,
  hour: (value) => timeOf(value).hour,
  minute: (value) => timeOf(value).minute,
  second: (value) => timeOf(value).second,
  microsecond: (value) => timeOf(value).microsecond,
  tzinfo: (value) => {
    const { offset } = timeOf(value);
    return offset === undefined ? null : new Zone(offset);
  },
  utcoffset: [
    '',
    (value) => {
      const { offset } = timeOf(value);
      return offset === undefined ? null : new Duration(0, offset);
    },
  ],
};

export const DATE_MEMBERS: Members<PlainDate> = {
  ...CALENDAR_MEMBERS,
  isoformat: ['', str],
  replace: ['year? month? day?', changedDate],
};

export const TIME_MEMBERS: Members<PlainTime> = {
  ...CLOCK_MEMBERS,
  isoformat: ['timespec?', isoTime],
  replace: [TIME_PARAMETERS, changedTime],
};

export const DATETIME_MEMBERS: Members<DateTime> = {
  ...CALENDAR_MEMBERS,
  ...CLOCK_MEMBERS,
  date: ['', ({ date }) => date],
  time: ['', ({ time }) => new PlainTime(time.hour, time.minute, time.second, time.microsecond)],
  timetz: ['', ({ time }) => time],
  isoformat: [
    'sep? timespec?',
    ({ date, time }, sep = 'T', spec) => str(date) + asText(sep) + isoTime(time, spec),
  ],
  replace: [
    `year? month? day? ${TIME_PARAMETERS}`,
    ({ date, time }, year, month, day, ...clock) =>
      new DateTime(changedDate(date, year, month, day), changedTime(time, ...clock)),
  ],
  timestamp: ['', (value) => new Float(Number(instantOf(value)) / 1e6)],
  astimezone: [
    'tz?',
    (value, zone = null) => {
      const instant = instantOf(value);
      return datetimeAt(instant, offsetOfZone(zone) ?? localOffset(instant));
    },
  ],
};

function partsOf(value: Duration): number[] {
  return timedeltaParts(fixedLength(value));
}

export const TIMEDELTA_MEMBERS: Members<Duration> = {
  days: (value) => partsOf(value)[0],
  seconds: (value) => partsOf(value)[1],
  microseconds: (value) => partsOf(value)[2],
  total_seconds: ['', (value) => new Float(fixedLength(value).seconds)],
};
