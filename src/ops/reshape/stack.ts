/** Resources one below the other. */
import { quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { Properties } from '../../base/objects.js';
import { count } from '../../base/words.js';
import { constantColumn } from '../../table/column-writer.js';
import { CellCursor } from '../../table/cursor.js';
import { checkFieldCount } from '../../table/field.js';
import { checkGrowth } from '../../table/growth.js';
import { keyFields } from '../../table/keys.js';
import { stackOrigins } from '../../table/lineage/source-lines.js';
import {
  type Column,
  fieldNames,
  newResource,
  type Resource,
  totalRows,
} from '../../table/resource.js';
import { allMarkers, chooseCells, combinedField, stackCells } from '../combine.js';

/** For each field of the result, the other names that it has in the sources. */
export type FieldMapping = ReadonlyMap<string, readonly string[] | null | undefined>;

type Notes = Pick<Host, 'note'>;

/** The field of the result for each name in a source. */
function targetNames(mapping: FieldMapping): Map<string, string> {
  const targets = new Map<string, string>();
  for (const [target, others] of mapping) {
    for (const name of new Set([target, ...(others ?? [])])) {
      const earlier = targets.get(name);
      if (earlier !== undefined) {
        const message = `the field ${quote(name)} goes to both ${quote(earlier)} and ${quote(target)}`;
        throw new UsageError('bad-argument', message);
      }
      targets.set(name, target);
    }
  }
  return targets;
}

/** Where fields of one resource go to the same place, the last one that has a value wins. */
function coalesce(resource: Resource, columns: readonly Column[], host: Notes): Column {
  if (columns.length === 1) return columns[0];
  const { schema } = resource;
  const cursors = columns.map(({ data }) => new CellCursor(data));
  const origins = columns.map((column) => ({ column, schema }));
  let clashes = 0;
  const chosen = Int32Array.from({ length: resource.rowCount }, (_, row) => {
    const last = cursors.findLastIndex((cursor) => !cursor.isNull(row));
    if (last < 0)
      return Math.max(
        0,
        cursors.findIndex((cursor) => cursor.text(row) !== ''),
      );
    const text = cursors[last].text(row);
    if (cursors.some((cursor) => !cursor.isNull(row) && cursor.text(row) !== text)) clashes++;
    return last;
  });
  if (clashes > 0) {
    const names = columns.map(({ field }) => quote(field.name)).join(' and ');
    host.note(`${resource.name}: ${names} differ in ${count(clashes, 'row')}; the last is kept`);
  }
  return chooseCells(combinedField('', origins, schema), columns, (row) => chosen[row]);
}

function mappedColumns(
  resource: Resource,
  targets: ReadonlyMap<string, string>,
  host: Notes,
): Map<string, Column> {
  const feeding = new Map<string, Column[]>();
  for (const column of resource.columns) {
    const target = targets.get(column.field.name);
    if (target !== undefined) feeding.set(target, [...(feeding.get(target) ?? []), column]);
  }
  const left = fieldNames(resource).filter((name) => !targets.has(name));
  if (left.length > 0) {
    const names = `${left.slice(0, 5).map(quote).join(', ')}${left.length > 5 ? ', …' : ''}`;
    host.note(`${resource.name}: left out ${count(left.length, 'unlisted field')}: ${names}`);
  }
  return new Map([...feeding].map(([name, columns]) => [name, coalesce(resource, columns, host)]));
}

/**
 * The schema of the result: every source's markers, and the first primary key. That key may now
 * repeat, but `deduplicate` can use it to make it hold again.
 */
function stackedSchema(
  sources: readonly Resource[],
  targets: ReadonlyMap<string, string>,
): Properties {
  const lists = sources.map(({ schema }) => schema.missingValues);
  const keyed = sources.find(({ schema }) => schema.primaryKey !== undefined);
  const primaryKey = keyFields(keyed?.schema.primaryKey).map((name) => targets.get(name));
  return {
    ...(lists.some((list) => list !== undefined) && { missingValues: allMarkers(lists) }),
    ...(primaryKey.length > 0 && !primaryKey.includes(undefined) && { primaryKey }),
  };
}

function nulls(rowCount: number, width: number): Column {
  return { field: { name: '', type: 'string' }, data: constantColumn(null, rowCount, width) };
}

/** Fields come in order of first appearance. Without a mapping, every field goes by its name. */
export function stackResources(
  name: string,
  sources: readonly Resource[],
  mapping: FieldMapping | undefined,
  host: Notes,
): Resource {
  mapping ??= new Map(sources.flatMap(fieldNames).map((field) => [field, []]));
  const width = mapping.size;
  checkFieldCount(width);
  const rowCount = totalRows(sources);
  const slip =
    'The resources share few field names. Check their headers, or list the fields to keep.';
  checkGrowth(sources, { rows: rowCount, fields: width }, slip);
  const targets = targetNames(mapping);
  const schema = stackedSchema(sources, targets);
  const mapped = sources.map((source) => mappedColumns(source, targets, host));
  const fillers: Column[] = [];
  const names = new Set([...mapped.flatMap((columns) => [...columns.keys()]), ...mapping.keys()]);
  const columns = [...names].map((target) => {
    const own = mapped.map((each) => each.get(target));
    const origins = own.flatMap((column, i) =>
      column ? { column, schema: sources[i].schema } : [],
    );
    const field = combinedField(target, origins, schema);
    if (origins.length === 0) host.note(`no resource has a field ${quote(target)}, so it is empty`);
    if (field.type === 'any' && origins.every(({ column }) => column.field.type !== 'any')) {
      const types = [...new Set(origins.map(({ column }) => column.field.type))].join(' and ');
      host.note(`${quote(target)} has the types ${types}, so it is now of type any`);
    }
    const parts = own.map((each, i) => each ?? (fillers[i] ??= nulls(sources[i].rowCount, width)));
    return stackCells(field, parts, width);
  });
  return { ...newResource(name, columns, rowCount), schema, rowOrigins: stackOrigins(sources) };
}
