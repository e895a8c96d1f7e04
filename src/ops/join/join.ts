import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { type Column, findColumn, newResource, putColumns } from '../../table/resource.js';
import { requireColumn, type Resource } from '../../table/resource.js';
import { chooseCells, combinedField, loosened } from '../combine.js';
import { takeRows } from '../rows.js';
import { aggregateGroups, type Aggregation, PICKING_AGGREGATES } from '../group/aggregates.js';
import { takeCells } from '../group/grouping.js';
import { type Matches, matchRows } from '../../schema/row-keys/groups.js';
import { type JoinKey, keyPairs } from './key.js';
import { type JoinMode, joinedRows, unmatchedRows } from './rows.js';
import { checkJoinSize } from './size.js';

export interface Join {
  readonly source: JoinKey;
  readonly target: JoinKey;
  readonly fields: readonly Aggregation[];
  readonly mode: JoinMode;
  /** Whether the user takes the source to have one row for each key. */
  readonly expectsUniqueKeys: boolean;
}

type Pairs = readonly (readonly Column[])[];

/** For each key field of the target, the column of the source that stands for it. */
function counterparts({ source, target }: Join, pairs: Pairs): Map<string, Column> {
  const names = target.columns.map(({ field }) => field.name);
  const isFormatted = !source.isList && pairs.length === 1 && target.isList && names.length === 1;
  const columns = isFormatted ? [pairs[0][0]] : source.columns;
  const entries = columns.length === names.length ? names.entries() : [];
  return new Map([...entries].map(([i, name]) => [name, columns[i]]));
}

function noteMatches(join: Join, found: Matches, host: Pick<Host, 'note'>): void {
  const [source, target] = [join.source.resource, join.target.resource];
  const repeats = source.rowCount - found.groups.firstRows.length;
  if (join.expectsUniqueKeys && repeats > 0) {
    const rows = `${count(repeats, 'row')} with the key of an earlier one`;
    const outcome = 'each field takes its last value that is not null';
    host.note(`${source.name} has ${rows}; ${outcome}. For a row for each match, use merge`);
  }
  const unmatched = unmatchedRows(found, join.mode);
  if (unmatched !== undefined) host.note(`${target.name}: ${unmatched} in ${source.name}`);
}

/**
 * Adds the source's columns to `rows`. If a field exists already, the source's cell replaces it
 * where `wins` is true.
 */
function putFromSource(
  rows: Resource,
  source: Resource,
  columns: readonly Column[],
  wins: (row: number) => boolean,
): Resource {
  const { schema } = rows;
  const own = new Map(rows.columns.map((column) => [column.field.name, column]));
  const merged = columns.map((column) => {
    const { name } = column.field;
    const [old, origin] = [own.get(name), { column, schema: source.schema }];
    if (old === undefined) return { ...column, field: combinedField(name, [origin], schema) };
    const field = combinedField(name, [{ column: old, schema }, origin], schema);
    return chooseCells(field, [old, column], (row) => (wins(row) ? 1 : 0));
  });
  return putColumns(rows, merged);
}

/** Rows that come from the source alone have its key, and nulls in the target's other fields. */
function fillKeys(
  rows: Resource,
  { source, target }: Join,
  keys: ReadonlyMap<string, Column>,
  cellsOf: (column: Column) => Column,
): Resource {
  const columns = rows.columns.map((column) => ({ ...column, field: loosened(column.field) }));
  const filled = [...keys]
    .filter(([name]) => findColumn(rows, name) !== undefined)
    .map(([name, column]) => ({ ...cellsOf(column), field: { ...column.field, name } }));
  const isNew = (row: number): boolean => row >= target.resource.rowCount;
  return putFromSource({ ...rows, columns }, source.resource, filled, isNew);
}

/** The target with the fields that it looks up in the source. */
export async function joinTables(join: Join, host: Host): Promise<Resource> {
  const [source, target] = [join.source.resource, join.target.resource];
  for (const field of join.fields) {
    if (field.aggregate !== 'count') requireColumn(source, field.source ?? field.target);
  }
  const pairs = keyPairs(join.source, join.target, host);
  const keys = counterparts(join, pairs);
  // A key that is copied onto its counterpart could only respell it, as 204.0 for 204.
  const fields = join.fields.filter(
    ({ target: name, source: from = name, aggregate }) =>
      !(PICKING_AGGREGATES.includes(aggregate) && keys.get(name)?.field.name === from),
  );
  const found = matchRows(
    { columns: pairs.map(([column]) => column), rowCount: source.rowCount },
    { columns: pairs.map(([, column]) => column), rowCount: target.rowCount },
    host,
  );
  const values = await aggregateGroups({ ...found.groups, resource: source, host }, fields);
  noteMatches(join, found, host);
  for (const { target: name } of fields.filter((field) => findColumn(target, field.target))) {
    host.note(`${target.name} has a field ${quote(name)} already; rows that match get a new value`);
  }
  const { firstRows } = found.groups;
  const { targetRows, sourceGroups } = joinedRows(found, join.mode);
  checkJoinSize(source, target, values, sourceGroups);
  let rows = takeRows(target, targetRows, host);
  if (rows.rowCount > target.rowCount) {
    const sourceRows = sourceGroups.map((g, i) => (i < target.rowCount ? NO_ROW : firstRows[g]));
    rows = fillKeys(rows, join, keys, (column) => takeCells(column, sourceRows, host));
  }
  const added = takeRows(newResource(target.name, values, firstRows.length), sourceGroups, host);
  return putFromSource(rows, source, added.columns, (row) => sourceGroups[row] !== NO_ROW);
}
