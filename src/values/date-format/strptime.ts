import type { DateTime } from '../temporal.js';
import { type DigitRun, isDigitRun, patternOfRun, splitRun, withDigitRuns } from './digit-runs.js';
import { fixedWidthReader } from './fixed-width.js';
import { abbreviated, MONTHS, WEEKDAYS } from './names.js';
import { fullYear, DateParts } from './parts.js';
import { badDateFormat, type Directive, type FormatToken, tokenizeFormat } from './tokens.js';
import { SUNDAY } from './weeks.js';

/** Undefined if the text does not fit the format or names no real day. */
export type DateReader = (text: string) => DateTime | undefined;

type Rule = readonly [pattern: string, store: (parts: DateParts, text: string) => unknown];

function named(
  names: readonly string[],
  store: (parts: DateParts, index: number) => unknown,
): Rule {
  const lower = names.map((name) => name.toLowerCase());
  return [lower.join('|'), (parts, text) => store(parts, lower.indexOf(text.toLowerCase()))];
}

function readOffset(text: string): number {
  const digits = text.slice(1).replaceAll(':', '').padEnd(6, '0');
  const [hours, minutes, seconds] = [0, 2, 4].map((at) => Number(digits.slice(at, at + 2)));
  const east = hours * 3600 + minutes * 60 + seconds;
  return text.startsWith('-') ? 0 - east : east;
}

const DAY: Rule = ['3[01]|[12]\\d|0[1-9]|[1-9]| [1-9]', (p, text) => (p.day = +text)];
const HOUR: Rule = ['2[0-3]|[01]\\d|\\d| \\d', (p, text) => (p.hour = +text)];
const CLOCK_HOUR: Rule = ['1[0-2]|0[1-9]|[1-9]| [1-9]', (p, text) => (p.clockHour = +text)];
const HALF_OF_DAY = named(['am', 'pm'], (p, index) => (p.isAfternoon = index === 1));
const OFFSET: Rule = [
  'z|[+-](?:[01]\\d|2[0-3])(?::[0-5]\\d(?::[0-5]\\d)?|[0-5]\\d(?:[0-5]\\d)?)?',
  (p, text) => (p.offset = readOffset(text)),
];
const WEEK = '5[0-3]|[0-4]\\d|\\d';

/** Longer readings come first, so that `%d` takes both digits of `12`. */
const RULES: Record<string, Rule> = {
  a: named(abbreviated(WEEKDAYS), (p, index) => (p.weekday = index)),
  A: named(WEEKDAYS, (p, index) => (p.weekday = index)),
  b: named(abbreviated(MONTHS), (p, index) => (p.month = index + 1)),
  B: named(MONTHS, (p, index) => (p.month = index + 1)),
  d: DAY,
  e: DAY,
  f: ['\\d{1,6}', (p, text) => (p.microsecond = +text.padEnd(6, '0'))],
  G: ['\\d{4}', (p, text) => (p.isoYear = +text)],
  H: HOUR,
  I: CLOCK_HOUR,
  j: [
    '36[0-6]|3[0-5]\\d|[12]\\d\\d|0[1-9]\\d|00[1-9]|[1-9]\\d|0[1-9]|[1-9]',
    (p, text) => (p.dayOfYear = +text),
  ],
  k: HOUR,
  l: CLOCK_HOUR,
  m: ['1[0-2]|0[1-9]|[1-9]', (p, text) => (p.month = +text)],
  M: ['[0-5]\\d|\\d', (p, text) => (p.minute = +text)],
  p: HALF_OF_DAY,
  P: HALF_OF_DAY,
  S: ['6[01]|[0-5]\\d|\\d', (p, text) => (p.second = +text)],
  u: ['[1-7]', (p, text) => (p.weekday = +text - 1)],
  U: [WEEK, (p, text) => Object.assign(p, { week: +text, firstWeekday: SUNDAY })],
  V: [WEEK, (p, text) => (p.week = +text)],
  w: ['[0-6]', (p, text) => (p.weekday = (+text + 6) % 7)],
  W: [WEEK, (p, text) => (p.week = +text)],
  y: ['\\d\\d', (p, text) => (p.year = fullYear(+text))],
  Y: ['\\d{4}', (p, text) => (p.year = +text)],
  z: OFFSET,
  ':z': OFFSET,
  // `compileStrptime` sets the zone, as it does for a format that spells out UTC or GMT.
  Z: ['utc|gmt', () => undefined],
};

const LONGEST_FORMAT = 1000;

function checkLetters(format: string, letters: readonly string[]): void {
  const twice = letters.find((letter, i) => letters.indexOf(letter) < i);
  if (twice !== undefined) throw badDateFormat(format, `has %${twice} twice`);
  const has = (any: string): boolean => letters.some((letter) => any.includes(letter));
  if (has('GV') && !(has('G') && has('V') && has('aAuw'))) {
    throw badDateFormat(format, 'needs %G, %V and a weekday together for an ISO week');
  }
}

function patternOf(
  piece: FormatToken | DigitRun,
  next: FormatToken | DigitRun | undefined,
): string {
  if (isDigitRun(piece)) return `(${patternOfRun(piece, next)})`;
  if (typeof piece !== 'string') return `(${RULES[piece.letter][0]})`;
  return piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/\s+/g, '\\s+');
}

/** Puts what a directive or a run has matched into `parts`. False if it is out of range. */
type Store = (parts: DateParts, text: string) => boolean;

function storeOf(piece: Directive | DigitRun): Store {
  if (!isDigitRun(piece)) {
    const store = RULES[piece.letter][1];
    return (parts, text) => {
      store(parts, text);
      return true;
    };
  }
  const stores = piece.directives.map(storeOf);
  const ranges = piece.directives.map(({ letter }) => new RegExp(`^(?:${RULES[letter][0]})$`));
  return (parts, text) =>
    splitRun(piece, text).every((digits, i) => ranges[i].test(digits) && stores[i](parts, digits));
}

/** Whether text of this format says that it is in UTC. A written `UTC+2` does not. */
function namesUtc(token: FormatToken): boolean {
  if (typeof token !== 'string') return token.letter === 'Z';
  return /(?<![a-z])(?:utc|gmt)(?![a-z]|\s*[+-])/i.test(token);
}

/** Whether a format reads a year without its century. */
export function hasTwoDigitYear(format: string): boolean {
  return /%[-_0^]?[yDx]/.test(format.replaceAll('%%', ''));
}

/**
 * Python's `strptime` in the C locale, except that UTC or GMT in the text is its zone and that digits
 * are split as `digit-runs.ts` says. A format that Python would refuse is a `UsageError`.
 * @param ignoresZoneName Whether UTC and GMT give the result no zone, as in Python.
 */
export function compileStrptime(format: string, ignoresZoneName = false): DateReader {
  if (format.length > LONGEST_FORMAT) throw badDateFormat(format, 'is too long');
  const tokens = tokenizeFormat(format, RULES);
  const letters = tokens.flatMap((token) => (typeof token === 'string' ? [] : [token.letter]));
  checkLetters(format, letters);
  const pieces = withDigitRuns(tokens);
  const regex = new RegExp(
    `^${pieces.map((piece, i) => patternOf(piece, pieces.at(i + 1))).join('')}`,
    'i',
  );
  const stores = pieces.filter((piece) => typeof piece !== 'string').map(storeOf);
  const isUtc = !ignoresZoneName && tokens.some(namesUtc);
  const general: DateReader = (text) => {
    const match = regex.exec(text);
    if (match === null || match[0].length < text.length) return undefined;
    const parts = new DateParts();
    if (isUtc) parts.offset = 0;
    for (let i = 0; i < stores.length; i++) if (!stores[i](parts, match[i + 1])) return undefined;
    return parts.toDateTime();
  };
  const fast = isUtc ? undefined : fixedWidthReader(tokens);
  return fast === undefined ? general : (text) => fast(text) ?? general(text);
}
