/** The median and other percentiles. Between two values they lie on the straight line through them. */
import { ColumnReader } from '../../schema/column-reader.js';
import { cellKey } from '../../schema/row-keys/cell-key.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column } from '../../table/resource.js';
import { add, divide, multiply } from '../../values/arithmetic.js';
import { Decimal } from '../../values/decimal.js';
import type { Value } from '../../values/value.js';
import { rowOrder } from '../order/row-order.js';
import { atRow } from '../rows.js';
import { combineDurations } from './durations.js';
import { countRows, groupColumn, type Grouping, takeCells } from './grouping.js';
import { nullMask } from '../../table/cells/null-mask.js';
import { asNumber, requireNumbers } from './totals.js';

export type PercentileName = `p${number}`;

/** A place among sorted values, as `part / whole` of the way from the first to the last. */
interface Share {
  readonly part: number;
  readonly whole: number;
}

/** From `p0` to `p100`, with up to four decimals, as in `p99.9`. */
export function isPercentile(name: string): name is PercentileName {
  return /^p(?:100|\d\d?(?:\.\d{1,4})?)$/.test(name);
}

function shareOf(name: PercentileName | 'median'): Share {
  if (name === 'median') return { part: 1, whole: 2 };
  const [units, decimals = ''] = name.slice(1).split('.');
  return { part: Number(units + decimals), whole: 100 * 10 ** decimals.length };
}

/** Percentiles of one field tend to be asked for together, so they share a sort. */
const lastSorts = new WeakMap<Grouping, { column: Column; order: Int32Array }>();

async function sortedRows(column: Column, grouping: Grouping): Promise<Int32Array> {
  const last = lastSorts.get(grouping);
  if (last?.column === column) return last.order;
  const order = await rowOrder(cellKey(column), grouping.ofRow.length, grouping.host);
  lastSorts.set(grouping, { column, order });
  return order;
}

/** For each group, the rows of the values just below and above the share. They may be the same. */
async function rowsAround(
  column: Column,
  grouping: Grouping,
  counts: Int32Array,
  { part, whole }: Share,
): Promise<Int32Array[]> {
  const { ofRow } = grouping;
  const order = await sortedRows(column, grouping);
  const nulls = nullMask(column.data);
  const seen = new Int32Array(counts.length);
  const [lower, upper] = [0, 1].map(() => new Int32Array(counts.length).fill(NO_ROW));
  for (let i = 0; i < order.length; i++) {
    const row = order[i];
    if (nulls[row] === 1) continue;
    const group = ofRow[row];
    const place = ((counts[group] - 1) * part) / whole;
    if (seen[group] === Math.floor(place)) lower[group] = row;
    if (seen[group]++ === Math.ceil(place)) upper[group] = row;
  }
  return [lower, upper];
}

function numberBetween(
  ends: readonly Exclude<Value, null>[],
  weights: readonly number[],
  column: Column,
): Decimal {
  const numbers = ends.map((value) => Decimal.from(asNumber(value, column)));
  if (weights[1] === 0) return numbers[0];
  const [low, high] = numbers.map((number, i) =>
    weights[i] === 1 ? number : multiply(number, new Decimal(weights[i])),
  );
  return divide(add(low, high), new Decimal(weights[0] + weights[1]));
}

export async function percentile(
  column: Column,
  grouping: Grouping,
  name: PercentileName | 'median',
): Promise<Column> {
  const { field } = column;
  const type = field.type === 'duration' ? field.type : 'number';
  if (type === 'number') requireNumbers(column, name);
  const [share, counts] = [shareOf(name), countRows(grouping, column)];
  const rows = await rowsAround(column, grouping, counts, share);
  const readers = rows.map((each) => new ColumnReader(takeCells(column, each, grouping.host)));
  return groupColumn(grouping, { name: field.name, type }, (group) => {
    if (counts[group] === 0) return null;
    const ends = readers.map((reader) => reader.value(group) ?? '');
    const upperWeight = ((counts[group] - 1) * share.part) % share.whole;
    const weights = [share.whole - upperWeight, upperWeight];
    try {
      if (type === 'duration') return combineDurations(ends, field, 'mean', weights);
      return numberBetween(ends, weights, column);
    } catch (error) {
      // Text that is not of the type sorts last, so the upper cell is at fault unless both are.
      throw atRow(error, grouping.resource, rows[typeof ends[0] === 'string' ? 0 : 1][group]);
    }
  });
}
