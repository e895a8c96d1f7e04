/** Aggregates that compute. The arithmetic is decimal, so 0.1 and 0.2 make 0.3. */
import { DfsError, quote } from '../../base/errors.js';
import { shortSums } from '../../schema/short-numbers.js';
import { isNumericType } from '../../schema/value-type.js';
import type { NewField } from '../../schema/value-writer.js';
import type { Column } from '../../table/resource.js';
import { add, divide } from '../../values/arithmetic.js';
import { Decimal } from '../../values/decimal.js';
import { valueText } from '../../values/text.js';
import { isNumeric, type Numeric, type Value } from '../../values/value.js';
import { combineDurations } from './durations.js';
import { countRows, groupColumn, type Grouping, reduceGroups } from './grouping.js';

const TYPE_HINTS: Partial<Record<Column['field']['type'], string>> = {
  time: 'If these are lengths of time, give the field the type duration with set_type.',
  duration: "Make a field of seconds first, as in: compute 'seconds = away.total_seconds()'",
};

export function requireNumbers({ field, data }: Column, aggregate: string): void {
  if (isNumericType(field.type) || data.nullCount === data.rowCount) return;
  const message = `${aggregate} needs numbers, but ${quote(field.name)} is of type ${field.type}`;
  const hint =
    TYPE_HINTS[field.type] ??
    'Give it the type number with set_type first, or choose another aggregate.';
  throw new DfsError('not-numeric', message, { hint });
}

export function asNumber(value: Exclude<Value, null>, { field }: Column): Numeric {
  if (isNumeric(value)) return value;
  const error = new DfsError('bad-value', `${quote(valueText(value))} is not a number`);
  throw error.at(`field ${quote(field.name)}`);
}

/** Whole numbers keep every digit, where decimals are rounded to 28. */
function total(values: Iterable<Exclude<Value, null>>, column: Column): Decimal {
  let [whole, sum] = [0n, new Decimal(0)];
  for (const value of values) {
    const number = asNumber(value, column);
    if (number instanceof Decimal) sum = add(sum, number);
    else whole += BigInt(number);
  }
  return column.field.type === 'number' ? sum : new Decimal(whole);
}

function fromSums(
  column: Column,
  grouping: Grouping,
  field: NewField,
  finish: (sum: Decimal, count: number) => Value,
): Column {
  const sums = shortSums(column, grouping.ofRow, grouping.firstRows.length);
  const counts = sums?.counts ?? countRows(grouping, column);
  const result = (sum: Decimal, group: number): Value =>
    counts[group] === 0 ? null : finish(sum, counts[group]);
  if (sums === undefined) {
    return reduceGroups(column, grouping, field, (values, i) => result(total(values, column), i));
  }
  return groupColumn(grouping, field, (i) =>
    result(new Decimal(sums.coefficients[i], 0 - sums.scales[i]), i),
  );
}

function reduceDurations(column: Column, grouping: Grouping, how: 'sum' | 'mean'): Column {
  const { field } = column;
  return reduceGroups(column, grouping, { name: field.name, type: 'duration' }, (values) =>
    combineDurations(values, field, how),
  );
}

export function sum(column: Column, grouping: Grouping): Column {
  const { name, type } = column.field;
  if (type === 'string') {
    grouping.host.note(`${quote(name)} is text, so sum puts its values end to end`);
    return reduceGroups(column, grouping, { name, type }, ([...texts]) =>
      texts.length === 0 ? null : texts.join(''),
    );
  }
  if (type === 'duration') return reduceDurations(column, grouping, 'sum');
  requireNumbers(column, 'sum');
  if (type === 'number') return fromSums(column, grouping, { name, type }, (value) => value);
  return fromSums(column, grouping, { name, type: 'integer' }, (value) => value.coefficient);
}

export function avg(column: Column, grouping: Grouping): Column {
  if (column.field.type === 'duration') return reduceDurations(column, grouping, 'mean');
  requireNumbers(column, 'avg');
  return fromSums(column, grouping, { name: column.field.name, type: 'number' }, (value, count) =>
    count === 1 ? value : divide(value, new Decimal(count)),
  );
}
