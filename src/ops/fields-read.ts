/** Tells the step's trace which fields of the same row a column was worked out from. */
import { derived, type Passage, traceColumn } from '../table/lineage/derivation.js';
import type { Column, Resource } from '../table/resource.js';

function cellsOf({ columns, rowCount }: Resource, names: Iterable<string>): Passage {
  const wanted = new Set(names);
  const parts = columns.filter(({ field }) => wanted.has(field.name)).map(({ data }) => data);
  return derived({ rowCount }, { way: 'computed', parts });
}

function madeOf(column: Column, read: Passage, own: Column | undefined): Column {
  if (own === undefined) return traceColumn(column, { way: 'computed', parts: [read] });
  return traceColumn(column, { way: 'edited', parts: [own.data, read] });
}

/** @param own The field that the column takes the place of, if it may keep that field's cells. */
export function readingFields(
  column: Column,
  resource: Resource,
  names: Iterable<string>,
  own?: Column,
): Column {
  return madeOf(column, cellsOf(resource, names), own);
}

/** For a function that edits rows. Each field that it wrote may depend on all that it read. */
export function editedAfterReading(
  after: Resource,
  before: Resource,
  names: Iterable<string>,
): Resource {
  const read = cellsOf(before, names);
  const old = new Map(before.columns.map((column) => [column.field.name, column]));
  for (const column of after.columns) madeOf(column, read, old.get(column.field.name));
  return after;
}
