import { DateTime, pad, PlainDate, PlainTime } from '../temporal.js';
import { abbreviated, MONTHS, WEEKDAYS } from './names.js';
import { type FormatToken, tokenizeFormat } from './tokens.js';
import { dayOfYear, isoWeek, MONDAY, SUNDAY, weekOfYear } from './weeks.js';

/** @param zoneName What `%Z` gives. Without it, the value's offset is named: `UTC+02:00`. */
export type DateWriter = (value: PlainDate | PlainTime | DateTime, zoneName?: string) => string;

type Part<T> = (date: PlainDate, time: PlainTime, zoneName?: string) => T;

const NUMBERS: Record<string, [read: Part<number>, width: number, fill?: string]> = {
  C: [(date) => Math.floor(date.year / 100), 2],
  d: [(date) => date.day, 2],
  e: [(date) => date.day, 2, ' '],
  f: [(_, time) => time.microsecond, 6],
  g: [(date) => isoWeek(date).year % 100, 2],
  G: [(date) => isoWeek(date).year, 4],
  H: [(_, time) => time.hour, 2],
  I: [(_, time) => time.hour % 12 || 12, 2],
  j: [dayOfYear, 3],
  k: [(_, time) => time.hour, 2, ' '],
  l: [(_, time) => time.hour % 12 || 12, 2, ' '],
  m: [(date) => date.month, 2],
  M: [(_, time) => time.minute, 2],
  s: [(date, time) => new DateTime(date, time).epochSecond, 1],
  S: [(_, time) => time.second, 2],
  u: [(date) => date.weekday + 1, 1],
  U: [(date) => weekOfYear(date, SUNDAY), 2],
  V: [(date) => isoWeek(date).week, 2],
  w: [(date) => (date.weekday + 1) % 7, 1],
  W: [(date) => weekOfYear(date, MONDAY), 2],
  y: [(date) => date.year % 100, 2],
  Y: [(date) => date.year, 4],
};

function offsetText(offset: number | undefined, separator: string): string {
  if (offset === undefined) return '';
  const total = Math.abs(offset);
  const parts = [Math.floor(total / 3600), Math.floor(total / 60) % 60];
  if (total % 60 !== 0) parts.push(total % 60);
  return (offset < 0 ? '-' : '+') + parts.map((part) => pad(part)).join(separator);
}

function offsetName(offset: number | undefined): string {
  return offset === undefined ? '' : `UTC${offset === 0 ? '' : offsetText(offset, ':')}`;
}

const [SHORT_MONTHS, SHORT_WEEKDAYS] = [MONTHS, WEEKDAYS].map(abbreviated);

const WORDS: Record<string, Part<string>> = {
  a: (date) => SHORT_WEEKDAYS[date.weekday],
  A: (date) => WEEKDAYS[date.weekday],
  b: (date) => SHORT_MONTHS[date.month - 1],
  B: (date) => MONTHS[date.month - 1],
  p: (_, time) => (time.hour < 12 ? 'AM' : 'PM'),
  P: (_, time) => (time.hour < 12 ? 'am' : 'pm'),
  z: (_, time) => offsetText(time.offset, ''),
  ':z': (_, time) => offsetText(time.offset, ':'),
  Z: (_, time, zoneName) => zoneName ?? offsetName(time.offset),
};

const KNOWN = { ...NUMBERS, ...WORDS };
const FILLS: Partial<Record<string, string>> = { '-': '', _: ' ', '0': '0' };
const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => pad(value));

function partOf(token: FormatToken): Part<string> {
  if (typeof token === 'string') return () => token;
  if (Object.hasOwn(WORDS, token.letter)) {
    const word = WORDS[token.letter];
    return token.flag === '^' ? (...args) => word(...args).toUpperCase() : word;
  }
  const [read, width, usual = '0'] = NUMBERS[token.letter];
  const fill = FILLS[token.flag] ?? usual;
  if (width === 2 && fill === '0') return (date, time) => TWO_DIGITS[read(date, time)];
  return (date, time) => String(read(date, time)).padStart(width, fill);
}

const FIRST_DAY = new PlainDate(1900, 1, 1);
const MIDNIGHT = new PlainTime(0);

/** Python's `strftime` in the C locale. A directive that it lacks is a `UsageError`. */
export function compileStrftime(format: string): DateWriter {
  const parts = tokenizeFormat(format, KNOWN).map(partOf);
  return (value, zoneName) => {
    const isBoth = value instanceof DateTime;
    const date = isBoth ? value.date : value instanceof PlainDate ? value : FIRST_DAY;
    const time = isBoth ? value.time : value instanceof PlainTime ? value : MIDNIGHT;
    let text = '';
    for (const part of parts) text += part(date, time, zoneName);
    return text;
  };
}
