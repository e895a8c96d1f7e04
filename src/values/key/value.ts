/**
 * The one definition of equality and order. A value's key is a string of bytes: two values are equal
 * if their keys are, and they sort as their keys do. `docs/comparing.md` gives the rules in words.
 */
import { Decimal } from '../decimal.js';
import { Duration } from '../duration.js';
import { DateTime, PlainDate, PlainTime } from '../temporal.js';
import { isNumeric, type Value } from '../value.js';
import type { KeyBuffer } from './buffer.js';
import { pushDecimal } from './number.js';
import * as tags from './tags.js';

export function pushDate(epochDay: number, out: KeyBuffer): void {
  out.push(tags.DATE);
  out.pushWhole(epochDay);
}

/** @param fraction The digits after the point, without trailing zeros. */
export function pushSecond(tag: number, second: number, fraction: string, out: KeyBuffer): void {
  out.push(tag);
  out.pushWhole(second);
  out.pushAscii(fraction);
  out.push(0);
}

/** The digits after the second's point, without trailing zeros. They order as text does. */
export function fractionOf(time: PlainTime): string {
  const hasFraction = time.text?.includes('.') ?? time.microsecond !== 0;
  return hasFraction ? (/\.(\d*[1-9])/.exec(time.text ?? time.toString())?.[1] ?? '') : '';
}

function pushString(text: string, out: KeyBuffer): void {
  const bytes = Buffer.from(text);
  out.push(tags.TEXT);
  out.pushText(bytes, 0, bytes.length);
}

/** A month has no fixed length, so it equals no number of days, however near they are in order. */
function pushDuration(value: Duration, out: KeyBuffer): void {
  out.push(tags.DURATION);
  for (const part of [value.approximateSeconds, value.months, value.seconds]) {
    pushDecimal(Decimal.from(part), out);
  }
}

function pushItems(tag: number, items: readonly Value[], out: KeyBuffer): void {
  out.push(tag);
  for (const item of items) pushValueKey(item, out);
  out.push(tags.END_OF_ITEMS);
}

/** The order in which an object lists its properties does not count. */
function pushObject(object: ReadonlyMap<string, Value>, out: KeyBuffer): void {
  const entries = [...object].sort(([a], [b]) => (a < b ? -1 : 1));
  pushItems(tags.OBJECT, entries, out);
}

export function pushValueKey(value: Value, out: KeyBuffer): void {
  if (value === null) out.push(tags.NULL);
  else if (typeof value === 'string') pushString(value, out);
  else if (typeof value === 'boolean') out.push(value ? tags.TRUE : tags.FALSE);
  else if (isNumeric(value)) pushDecimal(Decimal.from(value), out);
  else if (value instanceof PlainDate) pushDate(value.epochDay, out);
  else if (value instanceof DateTime) {
    pushSecond(tags.DATETIME, value.epochSecond, fractionOf(value.time), out);
  } else if (value instanceof PlainTime) {
    pushSecond(tags.TIME, value.utcSecond, fractionOf(value), out);
  } else if (value instanceof Duration) pushDuration(value, out);
  else if (Array.isArray(value)) pushItems(tags.LIST, value, out);
  else pushObject(value, out);
}
