/** Sums and means of durations. Months are added apart from seconds. */
import { DfsError, quote } from '../../base/errors.js';
import type { Field } from '../../table/field.js';
import { add, divide, multiply } from '../../values/arithmetic.js';
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';

/** A mean is rounded to this power of ten, which is a nanosecond. */
const SMALLEST_PLACE = -9;

function faultIn(field: Field, message: string): DfsError {
  return new DfsError('bad-value', message).at(`field ${quote(field.name)}`);
}

/**
 * The sum of the durations, or their mean. Null if there are none.
 * @param weights How many times each of them counts, if not once.
 */
export function combineDurations(
  values: Iterable<Exclude<Value, null>>,
  field: Field,
  how: 'sum' | 'mean',
  weights: readonly number[] = [],
): Duration | null {
  let [months, seconds, count, index] = [new Decimal(0), new Decimal(0), 0, 0];
  for (const value of values) {
    if (!(value instanceof Duration)) {
      throw faultIn(field, `${quote(valueText(value))} is not a duration`);
    }
    const weight = weights.at(index++) ?? 1;
    months = add(months, multiply(Decimal.from(value.months), new Decimal(weight)));
    seconds = add(seconds, multiply(Decimal.from(value.seconds), new Decimal(weight)));
    count += weight;
  }
  if (count === 0) return null;
  const finish = (total: Decimal): number =>
    (how === 'sum' ? total : divide(total, new Decimal(count)).rescaled(SMALLEST_PLACE)).toNumber();
  const result = new Duration(finish(months), finish(seconds));
  if (result.months * result.seconds >= 0) return result;
  throw faultIn(field, 'the total takes days from months, and a month has no fixed length');
}
