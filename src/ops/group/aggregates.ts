/** The aggregates of `join`, `join_with_self`, `aggregate` and `pivot`. They skip nulls and NaN. */
import { DfsError, quote } from '../../base/errors.js';
import { groupDigits } from '../../base/words.js';
import { isText } from '../../schema/caster.js';
import { findClockTexts } from '../../schema/mostly-clocks.js';
import {
  describeStrays,
  findMostlyNumbers,
  howToMakeNumbers,
} from '../../schema/mostly-numbers.js';
import { traceColumn } from '../../table/lineage/derivation.js';
import { type Column, requireColumn } from '../../table/resource.js';
import { valueKey } from '../../values/compare.js';
import type { Value } from '../../values/value.js';
import { deviation } from './deviation.js';
import { mode, nunique } from './distinct.js';
import { countRows, groupColumn, type Grouping, type Reduce, reduceGroups } from './grouping.js';
import { countNaN, withNaNAsNull } from './not-a-number.js';
import { isPercentile, percentile, type PercentileName } from './percentiles.js';
import { valueAtEnd, extremeValue } from './picks.js';
import { avg, sum } from './totals.js';

/** Gives a column with one cell for each group. */
type Aggregate = (column: Column, grouping: Grouping) => Column | Promise<Column>;

function countOf(column: Column | undefined, grouping: Grouping): Column {
  const counts = countRows(grouping, column);
  return groupColumn(grouping, { name: 'count', type: 'integer' }, (group) => counts[group]);
}

/** The distinct values in order of first appearance, each with how often it occurs. */
function tally(values: Iterable<Value>): [Value, number][] {
  const tallies = new Map<string, [Value, number]>();
  for (const value of values) {
    const key = valueKey(value);
    const seen = tallies.get(key);
    if (seen === undefined) tallies.set(key, [value, 1]);
    else seen[1]++;
  }
  return [...tallies.values()];
}

function collecting(reduce: Reduce): Aggregate {
  return (column, grouping) =>
    reduceGroups(column, grouping, { name: column.field.name, type: 'array' }, reduce);
}

const AGGREGATES = {
  sum,
  avg,
  median: (column, grouping) => percentile(column, grouping, 'median'),
  std: (column, grouping) => deviation(column, grouping, 'std'),
  var: (column, grouping) => deviation(column, grouping, 'var'),
  min: (column, grouping) => extremeValue(column, grouping, -1),
  max: (column, grouping) => extremeValue(column, grouping, 1),
  first: (column, grouping) => valueAtEnd(column, grouping, 'first'),
  last: (column, grouping) => valueAtEnd(column, grouping, 'last'),
  any: (column, grouping) => valueAtEnd(column, grouping, 'last'),
  mode,
  count: countOf,
  nunique,
  counters: collecting((values) => tally(values).sort((a, b) => b[1] - a[1])),
  set: collecting((values) => tally(values).map(([value]) => value)),
  array: collecting((values) => [...values]),
} satisfies Record<string, Aggregate>;

export type AggregateName = keyof typeof AGGREGATES | PercentileName;

/** Besides these, every percentile has a name. */
export const AGGREGATE_NAMES = Object.keys(AGGREGATES) as AggregateName[];

/** Those whose result is one of the group's own cells. */
export const PICKING_AGGREGATES: readonly AggregateName[] = [
  'min',
  'max',
  'first',
  'last',
  'any',
  'mode',
];

/** One field of the result. */
export interface Aggregation {
  readonly target: string;
  /** The field that it reads. By default `count` counts rows, and the others read the namesake. */
  readonly source?: string | undefined;
  readonly aggregate: AggregateName;
}

/** These would give 10025 as the sum of the texts 100 and 25, or 25 as the larger. */
const NEEDING_NUMBERS: readonly AggregateName[] = [
  'sum',
  'avg',
  'median',
  'std',
  'var',
  'min',
  'max',
];
/** These copy a cell as it is, so they deal with NaN themselves. */
const COPYING: readonly AggregateName[] = ['first', 'last', 'any'];

/**
 * Throws if the column is text that is mostly numbers or clock times.
 * @param name The aggregate, for the message.
 */
export function refuseNumbersAsText(column: Column, name: string, resource: string): void {
  const { field, data } = column;
  const isExtreme = name === 'min' || name === 'max';
  const clocks = findClockTexts(column, resource);
  if (clocks !== undefined && !(clocks.ordersAsText && isExtreme)) {
    const message = `${name} needs numbers or durations, but ${quote(field.name)} is text such as ${quote(clocks.sample)}`;
    throw new DfsError('not-numeric', message, { hint: clocks.fix }).at(resource);
  }
  const found = isText(field) && findMostlyNumbers(data);
  if (!found || (found.isFixedWidthCode && isExtreme)) return;
  const message = `${name} needs numbers, but ${quote(field.name)} is text; it ${describeStrays(found)}`;
  const hint = howToMakeNumbers(found, field.name, resource);
  throw new DfsError('not-numeric', message, { hint }).at(resource);
}

/** Gives the result, and how many NaN cells it passed over. */
async function aggregateColumn(
  input: Column,
  name: AggregateName,
  grouping: Grouping,
): Promise<[result: Column, skipped: number]> {
  if (NEEDING_NUMBERS.includes(name) || isPercentile(name)) {
    refuseNumbersAsText(input, name, grouping.resource.name);
  }
  const aggregate: Aggregate = isPercentile(name)
    ? (column) => percentile(column, grouping, name)
    : AGGREGATES[name];
  if (COPYING.includes(name)) {
    const result = await aggregate(input, grouping);
    const copiesEveryCell = result.data.rowCount === input.data.rowCount;
    return [result, copiesEveryCell ? 0 : countNaN(input) - countNaN(result)];
  }
  const numbers = withNaNAsNull(input);
  return [await aggregate(numbers, grouping), numbers.data.nullCount - input.data.nullCount];
}

/** A column for each aggregation, with one cell for each group. */
export async function aggregateGroups(
  grouping: Grouping,
  aggregations: readonly Aggregation[],
): Promise<Column[]> {
  const inputs = aggregations.map(({ target, source, aggregate }) =>
    aggregate === 'count' && source === undefined
      ? undefined
      : requireColumn(grouping.resource, source ?? target),
  );
  // Several aggregates of one field would each give the same note.
  const notes = new Set<string>();
  const host = { memory: grouping.host.memory, note: (text: string) => void notes.add(text) };
  // Percentiles share a sort only if they are given the same object.
  const shared = { ...grouping, host };
  const columns: Column[] = [];
  const skippedIn = new Map<string, number>();
  for (const [i, { target, source = target, aggregate }] of aggregations.entries()) {
    const input = inputs[i];
    const [column, skipped] = input
      ? await aggregateColumn(input, aggregate, shared)
      : [countOf(input, grouping), 0];
    // The aggregates that copy a cell have already recorded which row it came from.
    if (!COPYING.includes(aggregate)) {
      const parts = [input?.data ?? grouping.resource.rowOrigins];
      traceColumn(column, { way: 'grouped', parts, rows: grouping.ofRow });
    }
    if (skipped > (skippedIn.get(source) ?? 0)) skippedIn.set(source, skipped);
    columns.push({ ...column, field: { ...column.field, name: target } });
  }
  for (const note of notes) grouping.host.note(note);
  for (const [name, skipped] of skippedIn) {
    const cells = `${groupDigits(skipped)} NaN in ${quote(name)}`;
    grouping.host.note(`${grouping.resource.name}: skipped ${cells}, as nulls are skipped`);
  }
  return columns;
}
