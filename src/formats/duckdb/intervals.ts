/** Durations on their way to and from DuckDB's INTERVAL. */
import { everyText } from '../../table/cells/every-text.js';
import type { Column } from '../../table/resource.js';
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { SECONDS_PER_DAY } from '../../values/temporal.js';
import { isAllOfType } from './of-type.js';
import { sqlAsText, notOfType, type DuckType } from './sql-types.js';

const MICROSECONDS_PER_DAY = BigInt(SECONDS_PER_DAY * 1e6);
/** An INTERVAL counts its months and its days in 32 bits. */
const MOST_UNITS = 2 ** 31 - 1;

function fitsInterval(text: string): boolean {
  const { months, seconds } = Duration.parse(text) as Duration;
  const isInRange = Math.max(Math.abs(months), Math.abs(seconds) / SECONDS_PER_DAY) <= MOST_UNITS;
  return isInRange && Number.isInteger(months) && Decimal.from(seconds).exponent >= -6;
}

/** DuckDB does not read ISO 8601 durations, so they are sent in its own words. */
function intervalWords(text: string): string {
  const { months, seconds } = Duration.parse(text) as Duration;
  const total = BigInt(Decimal.from(seconds).rescaled(-6).coefficient);
  const [days, rest] = [total / MICROSECONDS_PER_DAY, total % MICROSECONDS_PER_DAY];
  return `${months} months ${days} days ${rest} microseconds`;
}

export function intervalType(column: Column): DuckType {
  if (!isAllOfType(column)) return notOfType(column);
  if (everyText(column.data, fitsInterval)) {
    return { name: 'INTERVAL', respells: true, textToSend: intervalWords };
  }
  return sqlAsText('durations that an INTERVAL cannot, such as part of a microsecond');
}

/** Arithmetic can leave `1 day -2 hours`. This SQL makes that `22 hours`. */
function withOneSign(c: string): string {
  const months = `to_months((date_part('year', ${c}) * 12 + date_part('month', ${c}))::INTEGER)`;
  const days = `date_part('day', ${c})`;
  const clock = `epoch_us(${c} - ${months} - to_days(${days}::INTEGER))`;
  return `if(sign(${days}) * sign(${clock}) < 0,
    ${months} + to_microseconds(${days} * ${MICROSECONDS_PER_DAY} + ${clock}), ${c})`;
}

/** ISO 8601 has one sign for a whole duration, so an interval with both stays in DuckDB's words. */
function isoText(c: string): string {
  const part = (unit: string): string => `date_part('${unit}', ${c})`;
  const parts = [
    `(${part('year')} * 12 + ${part('month')})`,
    part('day'),
    part('hour'),
    part('minute'),
    `(${part('microsecond')} * 0.000001)`,
  ];
  const [months, days, hours, minutes, seconds] = parts.map((amount, i) => {
    const digits = i === 4 ? `rtrim(rtrim(abs(${amount})::VARCHAR, '0'), '.')` : `abs(${amount})`;
    return `if(${amount} = 0, '', ${digits} || '${'MDHMS'[i]}')`;
  });
  const text = `rtrim('P' || ${months} || ${days} || 'T' || ${hours} || ${minutes} || ${seconds}, 'T')`;
  const [least, most] = [`least(${parts.join()})`, `greatest(${parts.join()})`];
  return `CASE WHEN ${least} = 0 AND ${most} = 0 THEN 'PT0S' WHEN ${least} >= 0 THEN ${text}
    WHEN ${most} <= 0 THEN '-' || ${text} ELSE ${c}::VARCHAR END`;
}

/** The SQL that writes an interval in ISO 8601. */
export function intervalText(c: string): string {
  return `list_transform([${withOneSign(c)}], lambda span: ${isoText('span')})[1]`;
}
