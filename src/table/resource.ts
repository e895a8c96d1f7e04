import { DfsError, quote } from '../base/errors.js';
import type { Properties } from '../base/objects.js';
import { suggest } from '../base/suggest.js';
import type { ColumnData } from './column-data.js';
import { checkFieldCount, type Field } from './field.js';
import { mapKeyFields } from './keys.js';
import type { RowOrigins } from './lineage/row-origins.js';

export interface Column {
  readonly field: Field;
  readonly data: ColumnData;
  /**
   * The file's own text, where inference rewrote it or where only some cells came as text. A cast
   * with a format reads this instead. It is null at the cells that came typed.
   */
  readonly source?: ColumnData | undefined;
  /** Whether all cells came as values, such as a sheet's numbers, so that no format describes them. */
  readonly cameTyped?: true | undefined;
  /** Whether inference has just read it in a format of its own choice, which no cast has confirmed. */
  readonly hasGuessedFormat?: true | undefined;
}

/** One table. Nothing in it is ever changed; a step makes a new one that shares columns. */
export interface Resource {
  readonly name: string;
  /** The resource's descriptor without `name` and `schema`. */
  readonly meta: Properties;
  /** The schema without `fields`: keys, `missingValues` and the like. */
  readonly schema: Properties;
  readonly columns: readonly Column[];
  readonly rowCount: number;
  /**
   * The path or URL that it was loaded from, without secrets, or `env://NAME#file.csv` if a variable
   * gave it. No descriptor shows it.
   */
  readonly origin?: string | undefined;
  /** Where its rows came from. Code that moves rows without `takeRows` must replace or drop it. */
  readonly rowOrigins?: RowOrigins | undefined;
  /** A second name that selects it, for as long as its own name is `of`. No descriptor shows it. */
  readonly alias?: { readonly name: string; readonly of: string } | undefined;
}

function checkColumns(resource: Resource): Resource {
  const names = new Set<string>();
  for (const { field, data } of resource.columns) {
    if (names.has(field.name)) {
      const message = `${resource.name} would have two fields named ${quote(field.name)}`;
      throw new DfsError('duplicate-field', message);
    }
    if (data.rowCount !== resource.rowCount) {
      throw new Error(`${field.name} has ${data.rowCount} rows, not ${resource.rowCount}`);
    }
    names.add(field.name);
  }
  return resource;
}

export function newResource(name: string, columns: readonly Column[], rowCount?: number): Resource {
  rowCount ??= columns.at(0)?.data.rowCount ?? 0;
  return checkColumns({ name, meta: {}, schema: {}, columns, rowCount });
}

export function totalRows(resources: readonly Resource[]): number {
  return resources.reduce((sum, { rowCount }) => sum + rowCount, 0);
}

export function fieldNames(resource: Resource): string[] {
  return resource.columns.map(({ field }) => field.name);
}

export function findColumn(resource: Resource, name: string): Column | undefined {
  return resource.columns.find(({ field }) => field.name === name);
}

export function unknownField(name: string, ...resources: readonly Resource[]): DfsError {
  const owner = resources.length === 1 ? `${resources[0].name} has no` : 'there is no';
  const hint = suggest(name, [...new Set(resources.flatMap(fieldNames))], 'fields');
  return new DfsError('unknown-field', `${owner} field ${quote(name)}`, { hint });
}

export function requireColumn(resource: Resource, name: string): Column {
  const column = findColumn(resource, name);
  if (column === undefined) throw unknownField(name, resource);
  return column;
}

/**
 * The resource with other columns. A key that loses one of its fields is dropped.
 * @param rowCount Give this if the rows have changed too. The resource then loses its row origins.
 */
export function withColumns(
  resource: Resource,
  columns: readonly Column[],
  rowCount?: number,
): Resource {
  // A table from an older store may be past the limit already, and can still be worked on.
  if (columns.length > resource.columns.length) checkFieldCount(columns.length);
  const names = new Set(columns.map(({ field }) => field.name));
  const schema = mapKeyFields(resource.schema, (name) => (names.has(name) ? name : undefined));
  const rows = rowCount === undefined ? {} : { rowCount, rowOrigins: undefined };
  return checkColumns({ ...resource, schema, columns, ...rows });
}

/** Each column replaces the one of its name. New ones go last, or right after the field `after`. */
export function putColumns(resource: Resource, put: readonly Column[], after?: string): Resource {
  const byName = new Map(put.map((column) => [column.field.name, column]));
  const old = new Set(fieldNames(resource));
  const columns = resource.columns.map((column) => byName.get(column.field.name) ?? column);
  const place = after === undefined ? columns.length : fieldNames(resource).indexOf(after) + 1;
  columns.splice(place, 0, ...put.filter(({ field }) => !old.has(field.name)));
  return withColumns(resource, columns);
}

/** Renames fields all at once, in the resource's keys too. */
export function renameColumns(resource: Resource, names: ReadonlyMap<string, string>): Resource {
  const rename = (name: string): string => names.get(name) ?? name;
  const columns = resource.columns.map((column) => ({
    ...column,
    field: { ...column.field, name: rename(column.field.name) },
  }));
  return checkColumns({ ...resource, schema: mapKeyFields(resource.schema, rename), columns });
}
