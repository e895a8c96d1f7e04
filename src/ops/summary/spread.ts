/** The minimum, maximum, mean, median and histogram of numbers, dates or times. */
import { ColumnReader } from '../../schema/column-reader.js';
import { plainParser } from '../../schema/parse.js';
import type { Column } from '../../table/resource.js';
import { add, divide, multiply } from '../../values/arithmetic.js';
import { compareValues } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import { isNumeric, type Value } from '../../values/value.js';
import { positionOf } from './position.js';
import type { ValueCounts } from './tally.js';

const BINS = 10;

interface Point {
  readonly value: Value;
  readonly position: number;
  readonly count: number;
}

export interface Spread {
  readonly min: Value;
  readonly max: Value;
  /** Of numbers only. */
  readonly mean: Decimal | undefined;
  readonly median: Value;
  /** Counts in bins of equal width from the minimum to the maximum. */
  readonly histogram: readonly number[];
  /** Cells that the figures leave out: NaN, infinities, and text that is not of the type. */
  readonly skipped: number;
}

const byValue = (a: Point, b: Point): number =>
  a.position - b.position || compareValues(a.value, b.value);

function isUsable({ value, position }: Point): boolean {
  return value instanceof Decimal ? value.isFinite : !Number.isNaN(position);
}

class Totals {
  min: Point | undefined;
  max: Point | undefined;
  sum = new Decimal(0);
  count = 0;

  add(point: Point): void {
    if (!isUsable(point)) return;
    const { value, count } = point;
    if (this.min === undefined || byValue(point, this.min) < 0) this.min = point;
    if (this.max === undefined || byValue(point, this.max) > 0) this.max = point;
    this.count += count;
    if (!isNumeric(value)) return;
    const one = Decimal.from(value);
    this.sum = add(this.sum, count === 1 ? one : multiply(one, new Decimal(count)));
  }
}

function totalsOfEveryCell(column: Column): Totals {
  const [totals, reader] = [new Totals(), new ColumnReader(column)];
  for (let row = 0; row < column.data.rowCount; row++) {
    const value = reader.value(row);
    totals.add({ value, position: positionOf(value), count: 1 });
  }
  return totals;
}

/** Between two dates or times, the earlier one. */
export function valueBetween(low: Value, high: Value): Value {
  if (!isNumeric(low) || !isNumeric(high)) return low;
  return divide(add(Decimal.from(low), Decimal.from(high)), new Decimal(2));
}

function medianOf(sorted: readonly Point[]): Value {
  const total = sorted.reduce((sum, { count }) => sum + count, 0);
  const [low, high] = [(total - 1) >> 1, total >> 1].map((rank) => {
    let seen = 0;
    return sorted.find(({ count }) => (seen += count) > rank)?.value ?? null;
  });
  return low === high ? low : valueBetween(low, high);
}

export function histogramOf(
  points: readonly Omit<Point, 'value'>[],
  from: number,
  to: number,
  scale: number,
): number[] {
  const bins = new Array<number>(from === to ? 1 : BINS).fill(0);
  for (const { position, count } of points) {
    const bin = Math.floor(((position - from) * bins.length) / (to - from)) || 0;
    bins[Math.min(bin, bins.length - 1)] += count;
  }
  return bins.map((count) => Math.round(count * scale));
}

/** The minimum, maximum and mean are exact even if the tally is a sample. */
export function spreadOf(
  column: Column,
  { counts, isSample, scale }: ValueCounts,
): Spread | undefined {
  const parse = plainParser(column.field);
  const points = counts
    .map(([text, count]) => {
      const value = parse(text) ?? null;
      return { value, position: positionOf(value), count };
    })
    .filter(isUsable)
    .sort(byValue);
  const totals = isSample ? totalsOfEveryCell(column) : new Totals();
  if (!isSample) for (const point of points) totals.add(point);
  const { min, max, sum, count } = totals;
  if (min === undefined || max === undefined) return undefined;
  return {
    min: min.value,
    max: max.value,
    mean: isNumeric(min.value) ? divide(sum, new Decimal(count)) : undefined,
    median: medianOf(points),
    histogram: histogramOf(points, min.position, max.position, scale),
    skipped: column.data.rowCount - column.data.nullCount - count,
  };
}
