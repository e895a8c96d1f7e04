import { quote, UsageError } from '../../../base/errors.js';
import { nearest } from '../../../base/suggest.js';
import { pad, SECONDS_PER_DAY } from '../../../values/temporal.js';
import type { ZoneNames } from './zone-names.js';

/** Instants are seconds since 1970 in UTC, and offsets are seconds east of UTC. */
export interface TimeZoneRules {
  offsetAt(instant: number): number;
  /** What `%Z` gives. */
  nameAt(instant: number): string | undefined;
}

export function fixedZone(offset: number, name?: string): TimeZoneRules {
  return { offsetAt: () => offset, nameAt: () => name };
}

/** The short names that the tz database has. Intl knows more, and takes BST for Bangladesh. */
const SHORT_NAMES = /^(?:UCT|EST|MST|HST|[CEMW]ET|PRC|RO[CK])$/i;

function unknownZone(name: string): UsageError {
  const known = Intl.supportedValuesOf('timeZone');
  const match = name.length > 3 ? nearest(name, known) : undefined;
  const hint =
    match === undefined
      ? 'Name a place, such as America/Halifax, or give a UTC offset.'
      : `Did you mean ${quote(match)}?`;
  return new UsageError('unknown-time-zone', `unknown time zone ${quote(name)}`, { hint });
}

type Namer = (instant: number) => string;

function offsetNamer(timeZone: string): Namer {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (instant) =>
    format.formatToParts(instant * 1000).find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

/** Reads `GMT-03:30`. Like pytz, it keeps to whole minutes. */
function readOffset(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.match(/\d+/g)?.map(Number) ?? [];
  const east = (hours * 60 + Math.round(minutes + seconds / 60)) * 60;
  return /[-−]/.test(text) ? 0 - east : east;
}

function numericName(offset: number): string {
  const minutes = Math.abs(offset) / 60;
  const sign = offset < 0 ? '-' : '+';
  return sign + pad(Math.floor(minutes / 60)) + (minutes % 60 === 0 ? '' : pad(minutes % 60));
}

/** A UTC day: its first offset holds until the instant `change`, its last from then on. */
interface Day {
  readonly first: number;
  readonly change: number;
  readonly last: number;
}

/** Intl takes microseconds for an answer, so it is asked once for a day and not for each row. */
class NamedZone implements TimeZoneRules {
  private readonly offsetText: Namer;
  private readonly days = new Map<number, Day>();

  constructor(
    private readonly name: string,
    private readonly names?: ZoneNames,
  ) {
    this.offsetText = offsetNamer(name);
  }

  offsetAt(instant: number): number {
    const number = Math.floor(instant / SECONDS_PER_DAY);
    let day = this.days.get(number);
    if (day === undefined) this.days.set(number, (day = this.survey(number * SECONDS_PER_DAY)));
    return instant < day.change ? day.first : day.last;
  }

  nameAt(instant: number): string {
    return this.names?.(this.name, instant) ?? numericName(this.offsetAt(instant));
  }

  private survey(start: number): Day {
    const lookUp = (instant: number): number => readOffset(this.offsetText(instant));
    let change = start + SECONDS_PER_DAY;
    const [first, last] = [lookUp(start), lookUp(change)];
    while (first !== last && change - start > 1) {
      const middle = Math.floor((start + change) / 2);
      if (lookUp(middle) === first) start = middle;
      else change = middle;
    }
    return { first, change, last };
  }
}

export function namedZone(name: string, names?: ZoneNames): TimeZoneRules {
  if (/^(?:UTC|GMT)$/i.test(name)) return fixedZone(0, name.toUpperCase());
  if (/^[A-Z]{3}$/i.test(name) && !SHORT_NAMES.test(name)) throw unknownZone(name);
  try {
    return new NamedZone(name, names);
  } catch {
    throw unknownZone(name);
  }
}

export type Doubt = 'skipped' | 'repeated';

/**
 * The offset at which a zone's clocks show `wall` (seconds since 1970 on those clocks). Where they
 * skip or repeat that time, it is the lesser offset, that of standard time, as in pytz.
 */
export function offsetOfClock(
  zone: TimeZoneRules,
  wall: number,
  onDoubt: (doubt: Doubt) => void,
): number {
  const before = zone.offsetAt(wall - SECONDS_PER_DAY);
  const after = zone.offsetAt(wall + SECONDS_PER_DAY);
  if (before === after) return before;
  const fitting = [before, after].filter((offset) => zone.offsetAt(wall - offset) === offset);
  if (fitting.length === 1) return fitting[0];
  onDoubt(fitting.length === 0 ? 'skipped' : 'repeated');
  return Math.min(before, after);
}
