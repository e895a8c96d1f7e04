/** The aggregates of `join`, `join_with_self`, `aggregate` and `pivot`. All of them skip nulls. */
import { type Column, requireColumn } from '../../table/resource.js';
import { valueKey } from '../../values/compare.js';
import type { Value } from '../../values/value.js';
import { countRows, groupColumn, type Grouping, type Reduce, reduceGroups } from './grouping.js';
import { atEnd, extreme } from './picks.js';
import { avg, median, sum } from './totals.js';

/** Gives a column with one cell for each group. */
type Aggregate = (column: Column, grouping: Grouping) => Column | Promise<Column>;

function count(column: Column | undefined, grouping: Grouping): Column {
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
  median,
  min: (column, grouping) => extreme(column, grouping, -1),
  max: (column, grouping) => extreme(column, grouping, 1),
  first: (column, grouping) => atEnd(column, grouping, 'first'),
  last: (column, grouping) => atEnd(column, grouping, 'last'),
  any: (column, grouping) => atEnd(column, grouping, 'last'),
  count,
  counters: collecting((values) => tally(values).sort((a, b) => b[1] - a[1])),
  set: collecting((values) => tally(values).map(([value]) => value)),
  array: collecting((values) => [...values]),
} satisfies Record<string, Aggregate>;

export type AggregateName = keyof typeof AGGREGATES;

export const AGGREGATE_NAMES = Object.keys(AGGREGATES) as AggregateName[];

/** Those whose result is one of the group's own cells. */
export const PICKING: readonly AggregateName[] = ['min', 'max', 'first', 'last', 'any'];

/** One field of the result. */
export interface Aggregation {
  readonly target: string;
  /** The field that it reads. By default `count` counts rows, and the others read the namesake. */
  readonly source?: string | undefined;
  readonly aggregate: AggregateName;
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
  const columns: Column[] = [];
  for (const [i, { target, aggregate }] of aggregations.entries()) {
    const input = inputs[i];
    const column = input ? await AGGREGATES[aggregate](input, grouping) : count(input, grouping);
    columns.push({ ...column, field: { ...column.field, name: target } });
  }
  return columns;
}
