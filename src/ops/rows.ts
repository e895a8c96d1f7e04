/** The few ways in which a processor goes through rows. */
import { asDfsError, type DfsError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { quoteList } from '../base/suggest.js';
import { type NewField, ValueWriter } from '../schema/value-writer.js';
import type { RowRange } from '../table/cursor.js';
import { rowInWords } from '../table/lineage/source-lines.js';
import { traceTaking } from '../table/lineage/taken.js';
import { type Column, type Resource } from '../table/resource.js';
import { RowList } from '../table/row-maps/row-list.js';
import { takeColumns } from '../table/row-maps/take.js';
import type { Value } from '../values/value.js';

const namesFields = ({ message }: DfsError): boolean => /^fields? "/.test(message);

/** Puts the resource, the row and its source line in front of an error. */
export function atRow(
  error: unknown,
  resource: Pick<Resource, 'name' | 'rowOrigins'>,
  row: number,
): DfsError {
  const failure = asDfsError(error);
  const place = `${resource.name}, ${rowInWords(resource, row)}`;
  if (!namesFields(failure)) return failure.at(place);
  failure.message = `${place}, ${failure.message}`;
  return failure;
}

/** Puts the fields that were being read in front of an error, unless it names a field already. */
export function atFields(error: unknown, names: readonly string[]): DfsError {
  const failure = asDfsError(error);
  if (names.length === 0 || namesFields(failure)) return failure;
  return failure.at(`${names.length === 1 ? 'field' : 'fields'} ${quoteList(names)}`);
}

/** Runs `work`, and names these fields in its error. */
export function namingFields<Result>(names: readonly string[], work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw atFields(error, names);
  }
}

/**
 * Puts the fields that a function read in front of its error. Its source shows only those that it
 * reads in every row, so the row adds the one that was read last.
 */
export function atFieldsRead(
  error: unknown,
  { fields }: { readonly fields: readonly string[] },
  { lastRead }: { readonly lastRead: string | undefined },
): DfsError {
  return atFields(error, [...new Set(lastRead === undefined ? fields : [...fields, lastRead])]);
}

/** Runs a function on a row, and names the fields that it read in its error. */
export function namingFieldsRead<Result>(
  fn: { readonly fields: readonly string[] },
  row: { readonly lastRead: string | undefined },
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    throw atFieldsRead(error, fn, row);
  }
}

/** Calls `visit` with each row number. An error says which row it was. */
export function eachRow(
  resource: Resource,
  visit: (row: number) => void,
  [start, end]: RowRange = [0, resource.rowCount],
): void {
  let row = start;
  try {
    for (; row < end; row++) visit(row);
  } catch (error) {
    throw atRow(error, resource, row);
  }
}

/** New columns for the resource. `fill` must write one cell to each writer. */
export function deriveColumns(
  resource: Resource,
  fields: readonly NewField[],
  fill: (row: number, writers: readonly ValueWriter[]) => void,
): Column[] {
  const writers = fields.map((field) => new ValueWriter(field, resource.columns.length));
  eachRow(resource, (row) => {
    fill(row, writers);
  });
  return writers.map((writer) => writer.finish());
}

export function deriveColumn(
  resource: Resource,
  field: NewField,
  compute: (row: number) => Value,
): Column {
  return deriveColumns(resource, [field], (row, writers) => {
    writers[0].push(compute(row));
  })[0];
}

function isEveryRow(rows: Int32Array): boolean {
  for (let i = 0; i < rows.length; i++) if (rows[i] !== i) return false;
  return true;
}

/**
 * The rows at these numbers, in this order. `NO_ROW` gives a row of nulls. Every step that drops,
 * moves or repeats whole rows comes through here, and `wanted` is its own map from output to input.
 */
export function takeRows(
  resource: Resource,
  wanted: Int32Array,
  host: Pick<Host, 'memory'>,
): Resource {
  if (wanted.length === resource.rowCount && isEveryRow(wanted)) return resource;
  // The result keeps the numbers, and the caller may go on to change its own.
  const rows = wanted.slice();
  const old = resource.columns.flatMap(({ data, source }) => (source ? [data, source] : [data]));
  const taken = takeColumns(old, rows, { width: resource.columns.length, memory: host.memory });
  let next = 0;
  const columns = resource.columns.map(({ field, source, cameTyped }) => ({
    field,
    data: taken[next++],
    source: source && taken[next++],
    cameTyped,
  }));
  const rowOrigins = traceTaking({ old, taken, rows }, resource.rowOrigins);
  return { ...resource, columns, rowCount: rows.length, rowOrigins };
}

export function rowsWhere(resource: Resource, test: (row: number) => boolean): Int32Array {
  const rows = new RowList();
  eachRow(resource, (row) => {
    if (test(row)) rows.push(row);
  });
  return rows.finish();
}

export function keepRows(resource: Resource, test: (row: number) => boolean): Resource {
  // Leaving rows out makes no column need more memory than it did, so no budget applies.
  return takeRows(resource, rowsWhere(resource, test), { memory: Infinity });
}
