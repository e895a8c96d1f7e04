/** Laying a schema descriptor over a resource. */
import { DfsError, quote } from '../base/errors.js';
import { omit, type Properties } from '../base/objects.js';
import { quoteList } from '../base/suggest.js';
import { constantColumn } from '../table/column-writer.js';
import { type Column, fieldNames, putColumns, renameColumns } from '../table/resource.js';
import { requireColumn, type Resource, unknownField } from '../table/resource.js';
import { declaredFields, fieldsMatchOf } from './descriptor.js';
import { type InferOptions, inferResource } from './infer.js';
import type { Guess } from './infer/guesses.js';
import { keysOf } from './keys.js';
import { declaredMarkers, markMissing } from './missing.js';
import { nearMarkerNotes } from './near-markers.js';
import { retypeColumn, type Retyped } from './retype.js';
import type { Checked } from './violation.js';

export interface ApplyOptions {
  /** Changes to single fields, on top of the schema's: `override_fields`. */
  readonly fields?: ReadonlyMap<string, Properties> | undefined;
  /** How to infer the fields that are given no type. Without it they keep the one they have. */
  readonly infer?: InferOptions | undefined;
}

export interface Applied extends Checked {
  readonly notes: readonly string[];
  /** How the fields that were inferred were read. */
  readonly guesses: readonly Guess[];
}

/** Fields go by name; a schema with other names but as many fields names the columns in order. */
function matchColumns(resource: Resource, schema: Properties, notes: string[]): Resource {
  const declared = declaredFields(schema).map(({ name }) => name);
  const names = fieldNames(resource);
  const [present, wanted] = [new Set(names), new Set(declared)];
  if (wanted.size < declared.length) {
    const twice = declared.find((name, i) => declared.indexOf(name) < i) as string;
    throw new DfsError('duplicate-field', `the schema has two fields named ${quote(twice)}`);
  }
  const absent = declared.filter((name) => !present.has(name));
  if (absent.length === 0) return resource;
  const mode = fieldsMatchOf(schema);
  if (mode === 'superset' || mode === 'partial') {
    const data = constantColumn(null, resource.rowCount, declared.length);
    const empty = absent.map((name): Column => ({ field: { name, type: 'string' }, data }));
    return putColumns(resource, empty);
  }
  const isInOrder = declared.every((name, i) => name === names[i] || !present.has(name));
  if (mode !== 'exact' || declared.length !== names.length || !isInOrder)
    throw unknownField(absent[0], resource);
  const replaced = quoteList(names.filter((name) => !wanted.has(name)));
  notes.push(`${resource.name}: the schema renames ${replaced} to ${quoteList(absent)}`);
  return renameColumns(resource, new Map(names.map((name, i) => [name, declared[i]])));
}

function changesByField(
  resource: Resource,
  schema: Properties,
  overrides: ApplyOptions['fields'] = new Map(),
): Map<string, Properties> {
  const changes = new Map<string, Properties>(declaredFields(schema).map((f) => [f.name, f]));
  for (const [name, override] of overrides) {
    requireColumn(resource, name);
    changes.set(name, { ...changes.get(name), ...override });
  }
  return changes;
}

function markColumns(resource: Resource, changes: ReadonlyMap<string, Properties>): Resource {
  const columns = resource.columns.map((column) => {
    const field = { ...column.field, ...changes.get(column.field.name) };
    // Whoever read the file has told empty text from null already.
    const markers = declaredMarkers(field, resource.schema).filter((marker) => marker !== '');
    return markMissing(column, markers, resource.columns.length);
  });
  return { ...resource, columns };
}

/**
 * Merges `schema` into the resource's own, marks missing values, infers the fields that are given no
 * type and casts the others. Bad cells come back as faults; keys are checked only for their form.
 */
export function applySchema(
  input: Resource,
  schema: Properties,
  { fields, infer }: ApplyOptions = {},
): Applied {
  const notes: string[] = [];
  const named = matchColumns(input, schema, notes);
  const changes = changesByField(named, schema, fields);
  const merged = { ...named.schema, ...omit(schema, ['fields']) };
  const unset = Object.keys(merged).filter((key) => merged[key] === null);
  const before = markColumns({ ...named, schema: omit(merged, unset) }, changes);
  keysOf(before);
  const only = (column: Column): boolean =>
    changes.get(column.field.name)?.type === undefined &&
    (infer?.only?.(column) ?? column.field.type === 'string');
  const inferred = infer && inferResource(before, { ...infer, only });
  const retyped = (inferred?.resource ?? before).columns.map((column): Retyped => {
    const change = changes.get(column.field.name);
    return change ? retypeColumn(column, omit(change, ['name']), before) : { column, faults: [] };
  });
  const resource = { ...before, columns: retyped.map(({ column }) => column) };
  return {
    before,
    resource,
    faults: retyped.flatMap(({ faults }) => faults),
    doubts: retyped.flatMap(({ doubt }) => doubt ?? []),
    guesses: inferred?.guesses ?? [],
    notes: [...notes, ...nearMarkerNotes(resource), ...(inferred?.notes ?? [])],
  };
}
