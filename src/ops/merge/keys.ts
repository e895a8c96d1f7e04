/** The fields by which the rows of a merge find each other. */
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { quoteSome } from '../../base/words.js';
import { type KeyColumns, unlikeKeysNote } from '../../schema/row-keys/comparable.js';
import { type Column, fieldNames, findColumn } from '../../table/resource.js';
import { requireColumn, type Resource } from '../../table/resource.js';
import { keyItems, type KeySpec } from '../key-spec.js';

/** The current table is the left one, and the table that is merged into it the right one. */
export interface Sides<T> {
  readonly left: T;
  readonly right: T;
}

export type Side = keyof Sides<unknown>;

/** Reads `site`, or `site=code` where the names differ. */
export function mergeKeys(spec: KeySpec, { left, right }: Sides<Resource>): Sides<Column>[] {
  return keyItems(spec, left).map((item) => {
    const [name, other = name] = findColumn(left, item) ? [item] : item.split(/=([^]*)/, 2);
    return { left: requireColumn(left, name), right: requireColumn(right, other) };
  });
}

/** The key of a merge that names none. */
export function sharedFields({ left, right }: Sides<Resource>, host: Pick<Host, 'note'>): string[] {
  const inRight = new Set(fieldNames(right));
  const names = fieldNames(left).filter((name) => inRight.has(name));
  if (names.length === 0) {
    throw new DfsError('bad-key', `${left.name} and ${right.name} have no field in common`, {
      hint: `Name a field of each, first that of ${left.name}: --on=FIELD=OTHER_FIELD`,
    });
  }
  host.note(
    `${left.name}: merging on ${quoteSome(names)}, which both have; --on names another key`,
  );
  return names;
}

export function keyOfSide(
  keys: readonly Sides<Column>[],
  tables: Sides<Resource>,
  side: Side,
): KeyColumns {
  return { columns: keys.map((key) => key[side]), rowCount: tables[side].rowCount };
}

export function noteUnlikeKeys(keys: readonly Sides<Column>[], host: Pick<Host, 'note'>): void {
  for (const { left, right } of keys) {
    const note = unlikeKeysNote([left, right]);
    if (note !== undefined) host.note(note);
  }
}
