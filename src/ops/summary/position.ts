/** Values as places on an axis. */
import { type Field, isNumberField, isTemporalField } from '../../table/field.js';
import { Decimal } from '../../values/decimal.js';
import { DateTime, PlainDate, PlainTime, SECONDS_PER_DAY } from '../../values/temporal.js';
import type { Value } from '../../values/value.js';

export function hasPositions(field: Field): boolean {
  return isNumberField(field) || isTemporalField(field);
}

/** The nearest double to a number, or the seconds of a date or time. NaN for anything else. */
export function positionOf(value: Value | undefined): number {
  if (typeof value === 'number') return value;
  if (value instanceof Decimal) return value.toNumber();
  if (typeof value === 'bigint') return Number(value);
  if (value instanceof PlainDate) return value.epochDay * SECONDS_PER_DAY;
  if (value instanceof DateTime) return value.epochSecond + value.time.microsecond / 1e6;
  return value instanceof PlainTime ? value.utcSecond + value.microsecond / 1e6 : NaN;
}
