/** What `diff` found, as data. */
import { omit, type Properties } from '../../base/objects.js';
import type { ResourceDiff } from '../../ops/compare/resources.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { Column, Resource } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import type { Value } from '../../values/value.js';

/** The keys whose values differ. */
export function changedKeys(before: Properties, after: Properties): string[] {
  const [was, is] = [before, after].map((each) => new Map(Object.entries(each)));
  const keys = new Set([...was.keys(), ...is.keys()]);
  return [...keys].filter((key) => stringifyJson(was.get(key)) !== stringifyJson(is.get(key)));
}

export interface FieldChanges {
  readonly added: readonly { name: string; type: string }[];
  readonly removed: readonly { name: string; type: string }[];
  readonly renamed: readonly { from: string; to: string }[];
  readonly retyped: readonly { name: string; from: string; to: string }[];
  /** Fields with other properties, such as a title or a unit. */
  readonly described: readonly { name: string; properties: string[] }[];
  readonly reordered: boolean;
}

export function fieldChanges({ fields, fieldsReordered }: ResourceDiff): FieldChanges {
  const named = ({ field: { name, type } }: Column): FieldChanges['added'][number] => ({
    name,
    type,
  });
  const pairs = fields.pairs.map(({ before, after }) => [before.field, after.field]);
  const others = (field: Properties): Properties => omit(field, ['name', 'type']);
  return {
    added: fields.added.map(named),
    removed: fields.removed.map(named),
    renamed: pairs.map(([a, b]) => ({ from: a.name, to: b.name })).filter((c) => c.from !== c.to),
    retyped: pairs
      .map(([a, b]) => ({ name: b.name, from: a.type, to: b.type }))
      .filter((c) => c.from !== c.to),
    described: pairs
      .map(([a, b]) => ({ name: b.name, properties: changedKeys(others(a), others(b)) }))
      .filter(({ properties }) => properties.length > 0),
    reordered: fieldsReordered,
  };
}

export function metadataChanges({ before, after }: ResourceDiff): string[] {
  // Two files differ in where they are, which is no news.
  const [was, is] = [before, after].map(({ meta }) => (before.name === after.name ? meta : {}));
  return [...changedKeys(was, is), ...changedKeys(before.schema, after.schema)];
}

/** The number of changed cells in each field that has any. */
export function cellsByField({ fields, cellsChanged }: ResourceDiff): Map<string, number> {
  const counts = fields.pairs.map(({ after }, i) => [after.field.name, cellsChanged[i]] as const);
  return new Map(counts.filter(([, cells]) => cells > 0));
}

/** Gives each column one reader, so that no batch is read anew for each cell. */
export function readers(): (column: Column) => ColumnReader {
  const made = new Map<Column, ColumnReader>();
  return (column) => {
    if (!made.has(column)) made.set(column, new ColumnReader(column));
    return made.get(column) as ColumnReader;
  };
}

export function resourceReport(diff: ResourceDiff, limit: number): Properties {
  const { before, after, keys, removedRows, addedRows } = diff;
  const readerOf = readers();
  const values = (columns: readonly Column[], row: number): Map<string, Value> =>
    new Map(columns.map((column) => [column.field.name, readerOf(column).value(row)]));
  const listed = ({ columns }: Resource, rows: Int32Array): Properties[] =>
    Array.from(rows.subarray(0, limit), (row) => ({ row: row + 1, values: values(columns, row) }));
  const marker = (column: Column, row: number): string | undefined =>
    (readerOf(column).isNull(row) && readerOf(column).text(row)) || undefined;
  const changed = diff.cellsChanged.reduce((sum, cells) => sum + cells, 0);
  return {
    name: after.name,
    old_name: before.name === after.name ? undefined : before.name,
    metadata: metadataChanges(diff),
    fields: fieldChanges(diff),
    rows: {
      before: before.rowCount,
      after: after.rowCount,
      added: addedRows.length,
      removed: removedRows.length,
      changed: diff.rowsChanged,
      reordered: diff.rowsReordered,
    },
    cells: { changed, by_field: cellsByField(diff) },
    added_rows: listed(after, addedRows),
    removed_rows: listed(before, removedRows),
    changed_cells: diff.changes.map((change) => ({
      row: change.row + 1,
      key: keys.length === 0 ? undefined : values(keys, change.row),
      field: change.after.field.name,
      old: readerOf(change.before).value(change.rowBefore),
      new: readerOf(change.after).value(change.row),
      old_marker: marker(change.before, change.rowBefore),
      new_marker: marker(change.after, change.row),
    })),
    truncated: Math.max(changed, addedRows.length, removedRows.length) > limit,
  };
}
