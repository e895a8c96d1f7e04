/** DataFlows' JSON for the values that JSON lacks: `{"type{date}": "2021-07-04"}`. */
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { DateTime, PlainDate, PlainTime } from '../../values/temporal.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';

const tagged = (tag: string, content: Value): Value => new Map([[`type{${tag}}`, content]]);

/** DataFlows' tags hold whole seconds. Any other time is left as text, which keeps its digits. */
function tagDateTime(value: DateTime): Value {
  const { offset } = value.time;
  const text = valueText(value);
  if (text !== value.toString() || value.time.microsecond !== 0) return text;
  const zone = offset === undefined ? null : `UTC${offset === 0 ? '' : text.slice(19)}`;
  return tagged('datetime', [text.slice(0, 19), offset ?? null, zone]);
}

/** The value of a cell. What an array or object holds is JSON already, and needs no tags. */
export function withTag(value: Value): Value {
  if (value instanceof Decimal) return tagged('decimal', valueText(value));
  if (value instanceof PlainDate) return tagged('date', value.toString());
  if (value instanceof Duration) return tagged('duration', value.toString());
  if (value instanceof DateTime) return tagDateTime(value);
  if (!(value instanceof PlainTime)) return value;
  return /^\d\d:\d\d:\d\d$/.test(valueText(value)) ? tagged('time', valueText(value)) : value;
}

const HOUR = 3600;

/**
 * DataFlows writes an offset west of Greenwich as what is left of a day, so -05:00 is 19 hours.
 * From 12 to 14 hours both readings are real zones, and the zone's name decides.
 */
function signedOffset(seconds: number, zone: string): number {
  if (seconds < 12 * HOUR) return seconds;
  const isNamedEast = /\+\d|^(?:LINT|WSDT)$/.test(zone);
  const isNamedWest = /-\d|^(?:SST|NUT|BIT)$/.test(zone);
  const isWest = isNamedWest || (seconds >= 14 * HOUR && !isNamedEast);
  return isWest ? seconds - 24 * HOUR : seconds;
}

function untagDateTime([clock, offset = null, zone]: readonly Value[]): Value {
  const local = DateTime.parse(String(clock));
  if (local === undefined || offset === null) return clock ?? null;
  const { hour, minute, second, microsecond } = local.time;
  const signed = signedOffset(Number(offset), String(zone));
  return new DateTime(local.date, new PlainTime(hour, minute, second, microsecond, signed));
}

export function withoutTags(value: Value): Value {
  if (Array.isArray(value)) return value.map(withoutTags);
  if (!(value instanceof Map)) return value;
  const [first] = value;
  const tag = value.size === 1 ? /^type\{(\w+)\}$/.exec(first[0])?.[1] : undefined;
  if (tag === undefined) return new Map([...value].map(([key, item]) => [key, withoutTags(item)]));
  const [, content] = first;
  if (tag === 'datetime' && Array.isArray(content)) return untagDateTime(content);
  return (tag === 'decimal' && Decimal.parse(String(content))) || withoutTags(content);
}
