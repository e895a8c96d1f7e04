/** Aggregates that compute. The arithmetic is decimal, so 0.1 and 0.2 make 0.3. */
import { DfsError, quote } from '../../base/errors.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { cellKey } from '../../schema/row-keys/cell-key.js';
import { shortSums } from '../../schema/short-numbers.js';
import { isNumericType } from '../../schema/value-type.js';
import type { NewField } from '../../schema/value-writer.js';
import { NO_ROW } from '../../table/gather.js';
import type { Column } from '../../table/resource.js';
import { add, divide } from '../../values/arithmetic.js';
import { Decimal } from '../../values/decimal.js';
import { valueText } from '../../values/text.js';
import { isNumeric, type Numeric, type Value } from '../../values/value.js';
import { rowOrder } from '../order/row-order.js';
import { atRow } from '../rows.js';
import { combineDurations } from './durations.js';
import { countRows, groupColumn, type Grouping, nullMask } from './grouping.js';
import { reduceGroups, takeCells } from './grouping.js';

function requireNumbers({ field, data }: Column, aggregate: string): void {
  if (isNumericType(field.type) || data.nullCount === data.rowCount) return;
  const message = `${aggregate} needs numbers, but ${quote(field.name)} is of type ${field.type}`;
  const hint = 'Give it the type number with set_type first, or choose another aggregate.';
  throw new DfsError('not-numeric', message, { hint });
}

function asNumber(value: Exclude<Value, null>, { field }: Column): Numeric {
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
  const counts = countRows(grouping, column);
  const result = (sum: Decimal, group: number): Value =>
    counts[group] === 0 ? null : finish(sum, counts[group]);
  const sums = shortSums(column, grouping.ofRow, counts.length);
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

/** The rows of each group's two middle values, which are one and the same for an odd count. */
async function middleRows(column: Column, grouping: Grouping): Promise<Int32Array[]> {
  const { ofRow, host } = grouping;
  const order = await rowOrder(cellKey(column), ofRow.length, host);
  const [nulls, counts] = [nullMask(column.data), countRows(grouping, column)];
  const seen = new Int32Array(counts.length);
  const [lower, upper] = [0, 1].map(() => new Int32Array(counts.length).fill(NO_ROW));
  for (const row of order) {
    if (nulls[row] === 1) continue;
    const group = ofRow[row];
    if (seen[group] === (counts[group] - 1) >> 1) lower[group] = row;
    if (seen[group]++ === counts[group] >> 1) upper[group] = row;
  }
  return [lower, upper];
}

function numberBetween(lower: Value, upper: Value, column: Column): Decimal {
  const [a, b] = [lower, upper].map((value) => Decimal.from(asNumber(value ?? '', column)));
  return lower === upper ? a : divide(add(a, b), new Decimal(2));
}

export async function median(column: Column, grouping: Grouping): Promise<Column> {
  const { field } = column;
  const type = field.type === 'duration' ? field.type : 'number';
  if (type === 'number') requireNumbers(column, 'median');
  const rows = await middleRows(column, grouping);
  const [lower, upper] = rows.map(
    (each) => new ColumnReader(takeCells(column, each, grouping.host)),
  );
  return groupColumn(grouping, { name: field.name, type }, (group) => {
    if (rows[0][group] === NO_ROW) return null;
    const low = lower.value(group) ?? '';
    const high = rows[0][group] === rows[1][group] ? low : (upper.value(group) ?? '');
    try {
      if (type === 'duration') return combineDurations([low, high], field, 'mean');
      return numberBetween(low, high, column);
    } catch (error) {
      // Text that is not of the type sorts last, so the upper cell is at fault unless both are.
      throw atRow(error, grouping.resource, rows[typeof low === 'string' ? 0 : 1][group]);
    }
  });
}
