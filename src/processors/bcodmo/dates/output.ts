import { DfsError } from '../../../base/errors.js';
import { isValidDate } from '../../../values/calendar.js';
import { compileStrftime } from '../../../values/date-format/index.js';
import { DateTime } from '../../../values/temporal.js';
import type { DateOptions } from './options.js';
import type { ZoneNames } from './zone-names.js';
import { type Doubt, fixedZone, namedZone, offsetOfClock, type TimeZoneRules } from './zone.js';

type OnDoubt = (doubt: Doubt, clock: DateTime) => void;

export interface OutputOptions extends DateOptions {
  /** Needed if `writesZoneName`. */
  readonly names?: ZoneNames | undefined;
}

export function writesZoneName({ output_format: format = '' }: DateOptions): boolean {
  return /%\^?Z/.test(format);
}

function zoneOf(name?: string, offset?: number, names?: ZoneNames): TimeZoneRules | undefined {
  if (offset !== undefined) return fixedZone(offset, name);
  return name === undefined ? undefined : namedZone(name, names);
}

function inZone(value: DateTime, zone: TimeZoneRules): DateTime {
  const instant = value.epochSecond;
  const result = DateTime.fromEpoch(instant, value.time.microsecond, zone.offsetAt(instant));
  if (isValidDate(result.date.year, 1, 1)) return result;
  throw new DfsError('bad-date', `${value.toString()} would fall outside the years 1 to 9999`);
}

function placed(clock: DateTime, zone: TimeZoneRules, onDoubt: OnDoubt): DateTime {
  const wall = clock.epochSecond;
  const offset = offsetOfClock(zone, wall, (doubt) => onDoubt(doubt, clock));
  return DateTime.fromEpoch(wall - offset, clock.time.microsecond, offset);
}

function writerFor(
  options: DateOptions,
): (value: DateTime, zone: TimeZoneRules | undefined) => string {
  const { output_type: type = 'string', output_format: format } = options;
  // Compiled for every type, so that a wrong format is refused now and not by a later dump.
  const write = format === undefined ? undefined : compileStrftime(format);
  if (type === 'date' || type === 'time') return (value) => value[type].toString();
  if (type === 'datetime' || write === undefined) return (value) => value.toString();
  if (!writesZoneName(options)) return (value) => write(value);
  return (value, zone) => write(value, zone?.nameAt(value.epochSecond));
}

/** Moves a date into the output zone and gives the text of its cell. */
export function dateOutput(options: OutputOptions, onDoubt: OnDoubt): (value: DateTime) => string {
  const from = zoneOf(options.input_timezone, options.input_timezone_utc_offset, options.names);
  const to = zoneOf(options.output_timezone, options.output_timezone_utc_offset, options.names);
  const write = writerFor(options);
  const { output_format: format = '' } = options;
  const needsZone = to !== undefined || /%[:^]?z/i.test(format.replaceAll('%%', ''));
  return (value) => {
    const isPlaced = value.time.offset !== undefined;
    if (!isPlaced && from !== undefined) value = placed(value, from, onDoubt);
    else if (!isPlaced && needsZone) {
      const message = `the output needs a time zone, and ${value.toString()} has none`;
      throw new DfsError('no-time-zone', message, {
        hint: 'Add one, such as --input_timezone=UTC',
      });
    }
    return to ? write(inZone(value, to), to) : write(value, isPlaced ? undefined : from);
  };
}
