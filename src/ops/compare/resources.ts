/** What differs between two packages. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { hashCell } from '../../table/cells/cell-hash.js';
import { CellCursor } from '../../table/cursor.js';
import { isAscending, NO_ROW } from '../../table/row-maps/gather.js';
import { findResource, type Package } from '../../table/package.js';
import { type Column, requireColumn, type Resource } from '../../table/resource.js';
import { alignRows } from './align.js';
import { pairByKey } from './by-key.js';
import { eachChange } from './cells.js';
import { type FieldMatch, type FieldPair, pairBy, pairFields } from './fields.js';
import type { Pairing } from './pairing.js';

export interface CellChange extends FieldPair {
  readonly rowBefore: number;
  readonly row: number;
}

export interface ResourceDiff {
  readonly before: Resource;
  readonly after: Resource;
  /** Its pairs are in the order of the fields after. */
  readonly fields: FieldMatch;
  readonly fieldsReordered: boolean;
  readonly keys: readonly Column[];
  readonly removedRows: Int32Array;
  readonly addedRows: Int32Array;
  readonly rowsReordered: boolean;
  readonly rowsChanged: number;
  /** For each pair of fields. */
  readonly cellsChanged: readonly number[];
  /** The first changes, row by row. */
  readonly changes: readonly CellChange[];
}

export interface DiffOptions {
  readonly key: readonly string[];
  /** The most changes to list. */
  readonly limit: number;
}

function keyPairs(
  match: FieldMatch,
  after: Resource,
  before: Resource,
  key: readonly string[],
): FieldPair[] {
  return key.map((name) => {
    const pair = match.pairs.find((each) =>
      [each.after, each.before].some((c) => c.field.name === name),
    );
    if (pair !== undefined) return pair;
    const isRemoved = match.removed.some(({ field }) => field.name === name);
    requireColumn(isRemoved ? before : after, name);
    const message = `the key ${quote(name)} is only in the ${isRemoved ? 'old' : 'new'} table`;
    throw new DfsError('unknown-field', message, {
      hint: 'Give --key a field that both tables have.',
    });
  });
}

/** Finds the renames that hashes could not show because rows changed too. */
function withRenames(match: FieldMatch, { origins, size }: Pairing): FieldMatch {
  if (size === 0) return match;
  return pairBy(match, ({ field, data }, side) => {
    if (data.nullCount === data.rowCount) return side + field.name;
    const weights = new Int32Array(data.rowCount);
    origins.forEach((origin, row) => {
      if (origin !== NO_ROW) weights[side === 'before' ? origin : row] = 2 * row + 1;
    });
    const cursor = new CellCursor(data);
    const sum = weights.reduce((total, weight, row) => {
      const i = cursor.seek(row);
      return (total + Math.imul(weight, hashCell(cursor.cells, i))) | 0;
    }, 0);
    return String(sum);
  });
}

function pairRows(
  keys: readonly FieldPair[],
  match: FieldMatch,
  sides: readonly [Resource, Resource],
  host: Host,
): Pairing {
  if (keys.length === 0)
    return alignRows(match.pairs, [sides[0].rowCount, sides[1].rowCount], host);
  const { pairing, isUnique } = pairByKey(keys, host);
  if (!isUnique)
    host.note(`${sides[1].name}: the key repeats, so rows that share one pair in order`);
  return pairing;
}

function changedCells(
  pairs: readonly FieldPair[],
  origins: Int32Array,
  limit: number,
  host: Host,
): Pick<ResourceDiff, 'rowsChanged' | 'cellsChanged' | 'changes'> {
  const cellsChanged = pairs.map(() => 0);
  const isChanged = new Uint8Array(origins.length);
  const changes: CellChange[] = [];
  eachChange(pairs, origins, host, (field, row) => {
    isChanged[row] = 1;
    if (cellsChanged[field]++ < limit)
      changes.push({ ...pairs[field], rowBefore: origins[row], row });
  });
  return {
    rowsChanged: isChanged.reduce((sum, one) => sum + one, 0),
    cellsChanged,
    changes: changes.sort((a, b) => a.row - b.row).slice(0, limit),
  };
}

export function diffResources(
  before: Resource,
  after: Resource,
  options: DiffOptions,
  host: Host,
): ResourceDiff {
  const byName = pairFields(before.columns, after.columns);
  const keys = keyPairs(byName, after, before, options.key);
  const pairing = pairRows(keys, byName, [before, after], host);
  const match = withRenames(byName, pairing);
  const [was, is] = [before, after].map(({ columns }) => new Map(columns.map((c, i) => [c, i])));
  const pairs = match.pairs.toSorted((a, b) => Number(is.get(a.after)) - Number(is.get(b.after)));
  return {
    before,
    after,
    fields: { ...match, pairs },
    fieldsReordered: !isAscending(Int32Array.from(pairs, (pair) => Number(was.get(pair.before)))),
    keys: keys.map((pair) => pair.after),
    removedRows: pairing.removed(),
    addedRows: pairing.added(),
    rowsReordered: !isAscending(pairing.origins),
    ...changedCells(pairs, pairing.origins, options.limit, host),
  };
}

export interface ResourceMatch {
  readonly pairs: readonly (readonly [before: Resource, after: Resource])[];
  readonly removed: readonly Resource[];
  readonly added: readonly Resource[];
}

/** By name. If that leaves one on each side, as two files do, they are compared too. */
export function pairResources(before: Package, after: Package): ResourceMatch {
  const pairs = after.resources.flatMap((resource) => {
    const old = findResource(before, resource.name);
    return old === undefined ? [] : [[old, resource] as const];
  });
  const removed = before.resources.filter(({ name }) => !findResource(after, name));
  const added = after.resources.filter(({ name }) => !findResource(before, name));
  if (removed.length !== 1 || added.length !== 1) return { pairs, removed, added };
  return { pairs: [...pairs, [removed[0], added[0]]], removed: [], added: [] };
}
