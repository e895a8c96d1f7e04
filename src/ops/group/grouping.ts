/** What the aggregates share. */
import type { Host } from '../../base/host.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { groupSizes } from '../../schema/row-keys/split-groups.js';
import { type NewField, ValueWriter } from '../../schema/value-writer.js';
import { nullMask } from '../../table/cells/null-mask.js';
import { type Column, newResource, type Resource } from '../../table/resource.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import type { Value } from '../../values/value.js';
import { atRow, takeRows } from '../rows.js';
import { arrangeByGroup, type Groups } from '../../schema/row-keys/groups.js';

/** A resource whose rows have been put into groups. */
export interface Grouping extends Groups {
  readonly resource: Resource;
  readonly host: Pick<Host, 'memory' | 'note'>;
}

/** For each group, how many of its rows have a value in the column, or without one how many there are. */
export function countRows({ ofRow, firstRows }: Groups, column?: Column): Int32Array {
  if (column === undefined || column.data.nullCount === 0) return groupSizes({ ofRow, firstRows });
  const [counts, nulls] = [new Int32Array(firstRows.length), nullMask(column.data)];
  for (let row = 0; row < ofRow.length; row++) if (nulls[row] !== 1) counts[ofRow[row]]++;
  return counts;
}

/** Where each group starts when the rows are laid out group after group, and then where the last ends. */
export function groupStarts(groups: Groups): Int32Array {
  const sizes = countRows(groups);
  const starts = new Int32Array(sizes.length + 1);
  for (let group = 0; group < sizes.length; group++)
    starts[group + 1] = starts[group] + sizes[group];
  return starts;
}

export function takeCells(column: Column, rows: Int32Array, host: Pick<Host, 'memory'>): Column {
  return takeRows(newResource('', [column]), rows, host).columns[0];
}

/** A column with one value for each group. */
export function groupColumn(
  { firstRows }: Groups,
  field: NewField,
  compute: (group: number) => Value,
): Column {
  const writer = new ValueWriter(field);
  for (let group = 0; group < firstRows.length; group++) writer.push(compute(group));
  return writer.finish();
}

/** Makes one value of a group's values, which come in order of appearance and without nulls. */
export type Reduce = (values: Iterable<Exclude<Value, null>>, group: number) => Value;

/** Lays the column out group after group, so that only one group's result is held at a time. */
export function reduceGroups(
  column: Column,
  grouping: Grouping,
  field: NewField,
  reduce: Reduce,
): Column {
  const { ofRow, resource, host } = grouping;
  const rows = arrangeByGroup(rowRange(0, ofRow.length), grouping);
  const reader = new ColumnReader(takeCells({ ...column, source: undefined }, rows, host));
  let next = 0;
  function* valuesOf(group: number): Generator<Exclude<Value, null>> {
    while (next < rows.length && ofRow[rows[next]] === group) {
      const value = reader.value(next++);
      if (value !== null) yield value;
    }
  }
  try {
    return groupColumn(grouping, field, (group) => reduce(valuesOf(group), group));
  } catch (error) {
    throw atRow(error, resource, rows[next - 1]);
  }
}
