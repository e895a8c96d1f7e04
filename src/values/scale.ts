/** Numbers, days and moments as places on a line, so that the distance between two can be measured. */
import { add } from './arithmetic.js';
import { Decimal } from './decimal.js';
import { Duration } from './duration.js';
import { fractionOf } from './key/value.js';
import { DateTime, PlainDate, PlainTime, SECONDS_PER_DAY } from './temporal.js';
import { isNumeric, type Value } from './value.js';

function withFraction(second: number, time: PlainTime): Decimal {
  const fraction = fractionOf(time);
  if (fraction === '') return new Decimal(second);
  return add(new Decimal(second), Decimal.parse(`0.${fraction}`) as Decimal);
}

/**
 * A number is its own place, and anything of time is in seconds. Returns undefined for any other
 * value, and for a duration with months, which have no fixed length.
 */
export function placeOnScale(value: Value): Decimal | undefined {
  if (isNumeric(value)) return Decimal.from(value);
  if (value instanceof PlainDate) return new Decimal(value.epochDay * SECONDS_PER_DAY);
  if (value instanceof DateTime) return withFraction(value.epochSecond, value.time);
  if (value instanceof PlainTime) return withFraction(value.utcSecond, value);
  return value instanceof Duration && value.months === 0 ? Decimal.from(value.seconds) : undefined;
}
