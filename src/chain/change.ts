/** A few words on what a step did, for `history` and the REPL. */
import { count } from '../base/words.js';
import { isReordering } from '../ops/compare/reordering.js';
import type { Step } from '../store/state.js';
import type { ColumnData } from '../table/column-data.js';
import { findResource, type Package } from '../table/package.js';
import type { Column, Resource } from '../table/resource.js';
import { haveSameCells, namesByCells } from '../table/cells/same-cells.js';
import { stringifyJson } from '../values/json-write.js';

const MOST_NAMED = 3;
const SORTING_STEP = /(?:^|\.)sort(?:_rows)?$/;

function some(verb: string, names: readonly string[]): string[] {
  if (names.length === 0) return [];
  return [`${verb} ${names.length > MOST_NAMED ? count(names.length, 'field') : names.join(', ')}`];
}

const byName = (resource: Resource): Map<string, Column> =>
  new Map(resource.columns.map((column) => [column.field.name, column]));

/** Finds the column that holds the same cells. Nothing is read until it is called. */
function finderByCells(columns: readonly Column[]): (data: ColumnData) => Column | undefined {
  const nameOf = namesByCells();
  let named: Map<string, Column> | undefined;
  return (data) => {
    named ??= new Map(columns.map((column) => [nameOf(column.data), column]));
    return named.size === 0 ? undefined : named.get(nameOf(data));
  };
}

function fieldChanges(before: Resource, after: Resource): string[] {
  const [old, now] = [byName(before), byName(after)];
  const gone = new Set([...old.values()].filter(({ field }) => !now.has(field.name)));
  const goneByHash = new Map([...gone].map((column) => [column.data.hash, column]));
  const isSameSize = before.rowCount === after.rowCount;
  const goneWithCells = finderByCells(isSameSize ? [...gone] : []);
  const [added, renamed, retyped, changed]: string[][] = [[], [], [], []];
  for (const [name, { field, data }] of now) {
    const was = old.get(name);
    const twin = was ? undefined : (goneByHash.get(data.hash) ?? goneWithCells(data));
    if (twin !== undefined && gone.delete(twin)) renamed.push(`${twin.field.name} to ${name}`);
    else if (was === undefined) added.push(name);
    else if (was.field.type !== field.type) retyped.push(`${name} as ${field.type}`);
    else if (isSameSize && !haveSameCells(was.data, data)) changed.push(name);
  }
  return [
    ...some('added', added),
    ...some(
      'removed',
      [...gone].map(({ field }) => field.name),
    ),
    ...some('renamed', renamed),
    ...some('retyped', retyped),
    ...some('changed', changed),
  ];
}

function describe({ meta, schema, columns }: Resource): string {
  return stringifyJson([meta, schema, columns.map(({ field }) => field)]);
}

function resourceChanges(before: Resource | undefined, after: Resource, isSort: boolean): string[] {
  if (before === after) return [];
  if (before === undefined) return ['new'];
  if (isReordering(before, after, isSort)) return ['reordered rows'];
  const more = after.rowCount - before.rowCount;
  const rows = more === 0 ? [] : [`${more > 0 ? '+' : '-'}${count(Math.abs(more), 'row')}`];
  const changes = [...rows, ...fieldChanges(before, after)];
  if (changes.length > 0 || describe(before) === describe(after)) return changes;
  const isReordered = after.columns.some(
    ({ field }, i) => field.name !== before.columns[i].field.name,
  );
  return [isReordered ? 'reordered fields' : 'changed metadata'];
}

/**
 * What a step did to the last resource that it changed, and the size of that resource.
 * @param stepName The first of the step's words.
 */
export function describeChange(
  before: Package,
  after: Package,
  stepName = '',
): Omit<Step, 'words'> {
  const isSort = SORTING_STEP.test(stepName);
  const changed = after.resources
    .map((resource) => ({
      resource,
      changes: resourceChanges(findResource(before, resource.name), resource, isSort),
    }))
    .filter(({ changes }) => changes.length > 0);
  const { resource, changes } = changed.pop() ?? { resource: after.resources.at(-1), changes: [] };
  const dropped = before.resources.filter(({ name }) => findResource(after, name) === undefined);
  const parts = [
    ...changes,
    ...(changed.length > 0 ? [`also ${changed.map((each) => each.resource.name).join(', ')}`] : []),
    ...(dropped.length > 0 ? [`dropped ${dropped.map(({ name }) => name).join(', ')}`] : []),
  ];
  const isSameMeta = stringifyJson(before.meta) === stringifyJson(after.meta);
  return {
    resource: resource?.name ?? null,
    rows: resource?.rowCount ?? 0,
    fields: resource?.columns.length ?? 0,
    change: parts.join('; ') || (isSameMeta ? 'no change' : 'changed metadata'),
  };
}

/** `casts: 1,200 rows, 6 fields` */
export function sizeInWords({ resource, rows, fields }: Omit<Step, 'words' | 'change'>): string {
  return resource === null
    ? 'no data'
    : `${resource}: ${count(rows, 'row')}, ${count(fields, 'field')}`;
}

export function sizeOfPackage(pkg: Package): string {
  const others = pkg.resources.length - 1;
  return (
    sizeInWords(describeChange(pkg, pkg)) +
    (others > 0 ? `, and ${count(others, 'other resource')}` : '')
  );
}
