import { memoized } from '../../../base/memo.js';
import { add, multiply } from '../../../values/arithmetic.js';
import { compileStrptime } from '../../../values/date-format/index.js';
import { fromIsoWeek } from '../../../values/date-format/weeks.js';
import { Decimal } from '../../../values/decimal.js';
import { Duration } from '../../../values/duration.js';
import { DateTime, PlainDate, PlainTime, SECONDS_PER_DAY } from '../../../values/temporal.js';
import {
  changedTime,
  EPOCH_ORDINAL,
  localOffset,
  makeDate,
  offsetOfZone,
  TIME_PARAMETERS,
} from '../methods/datetime.js';
import { raise, typeError, valueError } from '../runtime/errors.js';
import { asText, type Native, nativeFunctions, nativeType } from '../runtime/native.js';
import { asDecimal, asIndex, roundToInt } from '../runtime/numbers.js';
import { type Py, typeName, Zone } from '../runtime/objects.js';
import { repr } from '../runtime/text.js';
import { dateAt, datetimeAt, MILLION, timedelta } from '../runtime/time.js';

const MIDNIGHT = new PlainTime(0);
const UTC = new Zone(0);
const UNITS = {
  days: 864e8,
  seconds: 1e6,
  microseconds: 1,
  milliseconds: 1e3,
  minutes: 6e7,
  hours: 36e8,
  weeks: 6048e8,
};

// A result with a zone could not be compared with the plain datetimes that Python code expects.
const dateReader = memoized((format: string) => compileStrptime(format, true));

function strptime(text: Py, format: Py): DateTime {
  return (
    dateReader(asText(format))(asText(text)) ??
    raise(valueError(`time data ${repr(text)} does not match format ${repr(format)}`))
  );
}

function fromIso(parse: (text: string) => Py | undefined): Native {
  return [
    'text',
    (text) => {
      const dashed = asText(text)
        .replace(/^(\d{4})(\d\d)(\d\d)(?!\d)/, '$1-$2-$3')
        .replace(/T(\d\d)(\d\d)(\d\d)/, 'T$1:$2:$3');
      return parse(dashed) ?? raise(valueError(`Invalid isoformat string: ${repr(text)}`));
    },
  ];
}

/** An instant on the clock of `zone`, or on this computer's, with no zone, if that is None. */
function onClock(microseconds: bigint, zone: Py = null): DateTime {
  if (zone !== null) return datetimeAt(microseconds, offsetOfZone(zone));
  return datetimeAt(microseconds + BigInt(localOffset(microseconds)) * MILLION);
}

function sinceEpoch(seconds: Py): bigint {
  return BigInt(roundToInt(multiply(asDecimal(seconds), new Decimal(UNITS.seconds)), 'half-even'));
}

function now(): bigint {
  return BigInt(Date.now()) * 1000n;
}

function fromOrdinal(ordinal: Py): PlainDate {
  return dateAt(asIndex(ordinal) - EPOCH_ORDINAL);
}

function fromIsoCalendar(...parts: Py[]): PlainDate {
  const [year, week, day] = parts.map(asIndex);
  const inRange = year >= 1 && year <= 9999 && week >= 1 && week <= 53 && day >= 1 && day <= 7;
  return (
    (inRange && fromIsoWeek(year, week, day - 1)) ||
    raise(valueError('there is no such ISO week date'))
  );
}

function combine(day: Py, time: Py, zone?: Py): DateTime {
  const date = day instanceof DateTime ? day.date : day;
  if (!(date instanceof PlainDate && time instanceof PlainTime))
    throw typeError(
      `combine() takes a date and a time, not ${typeName(day)} and ${typeName(time)}`,
    );
  return new DateTime(
    date,
    zone === undefined ? time : changedTime(time, ...Array<undefined>(4), zone),
  );
}

function makeTimedelta(...amounts: Py[]): Duration {
  const terms = Object.values(UNITS).map((unit, i) =>
    multiply(asDecimal(amounts[i] === undefined ? 0 : amounts[i]), new Decimal(unit)),
  );
  return timedelta(terms.reduce(add));
}

function makeZone(offset: Py): Zone {
  if (offset instanceof Duration && Math.abs(offset.approximateSeconds) < SECONDS_PER_DAY)
    return new Zone(Math.round(offset.seconds));
  throw valueError('timezone() takes a timedelta of less than a day');
}

export const TIMEZONE = nativeType('timezone', ['offset name?', makeZone], { utc: UTC });

export const TIMEDELTA = nativeType('timedelta', [
  `${Object.keys(UNITS).join('? ')}?`,
  makeTimedelta,
]);

export const TIME = nativeType(
  'time',
  [TIME_PARAMETERS, (...parts) => changedTime(MIDNIGHT, ...parts)],
  {
    min: MIDNIGHT,
    ...nativeFunctions({ fromisoformat: fromIso(PlainTime.parse) }),
  },
);

export const DATE = nativeType('date', ['year month day', makeDate], {
  min: new PlainDate(1, 1, 1),
  max: new PlainDate(9999, 12, 31),
  ...nativeFunctions({
    today: ['', () => onClock(now()).date],
    fromisoformat: fromIso(PlainDate.parse),
    fromordinal: ['ordinal', fromOrdinal],
    fromisocalendar: ['year week day', fromIsoCalendar],
    fromtimestamp: ['timestamp', (seconds) => onClock(sinceEpoch(seconds)).date],
  }),
});

/** Both the module and the class in it, so `datetime.strptime` and `datetime.datetime.strptime` work. */
export const DATETIME = nativeType(
  'datetime',
  [
    `year month day ${TIME_PARAMETERS}`,
    (year, month, day, ...clock) =>
      new DateTime(makeDate(year, month, day), changedTime(MIDNIGHT, ...clock)),
  ],
  {
    date: DATE,
    time: TIME,
    timedelta: TIMEDELTA,
    timezone: TIMEZONE,
    UTC,
    min: new DateTime(new PlainDate(1, 1, 1), MIDNIGHT),
    ...nativeFunctions({
      now: ['tz?', (zone) => onClock(now(), zone)],
      today: ['', () => onClock(now())],
      utcnow: ['', () => datetimeAt(now())],
      strptime: ['text format', strptime],
      combine: ['date time tzinfo?', combine],
      fromisoformat: fromIso((text) => DateTime.parse(text.length === 10 ? `${text}T00:00` : text)),
      fromordinal: ['ordinal', (ordinal) => new DateTime(fromOrdinal(ordinal), MIDNIGHT)],
      fromtimestamp: ['timestamp tz?', (seconds, zone) => onClock(sinceEpoch(seconds), zone)],
      utcfromtimestamp: ['timestamp', (seconds) => datetimeAt(sinceEpoch(seconds))],
    }),
  },
);
DATETIME.members.set('datetime', DATETIME);
