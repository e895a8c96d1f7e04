/** Which field of one table is which of another. */
import type { Column } from '../../table/resource.js';
import { haveSameCells, namesByCells } from '../../table/cells/same-cells.js';

export interface FieldPair {
  readonly before: Column;
  readonly after: Column;
}

export interface FieldMatch {
  readonly pairs: readonly FieldPair[];
  readonly removed: readonly Column[];
  readonly added: readonly Column[];
}

type Key = (column: Column, side: keyof FieldPair) => string;

/** Pairs the removed and added fields for which `keyOf` gives the same key. */
export function pairBy(match: FieldMatch, keyOf: Key): FieldMatch {
  if (match.removed.length === 0 || match.added.length === 0) return match;
  const waiting = new Map<string, Column[]>();
  for (const column of match.removed.toReversed()) {
    const key = keyOf(column, 'before');
    if (waiting.get(key)?.push(column) === undefined) waiting.set(key, [column]);
  }
  const pairs = match.added.flatMap((after) => {
    const before = waiting.get(keyOf(after, 'after'))?.pop();
    return before === undefined ? [] : [{ before, after }];
  });
  const [gone, come] = [new Set(pairs.map((p) => p.before)), new Set(pairs.map((p) => p.after))];
  return {
    pairs: [...match.pairs, ...pairs],
    removed: match.removed.filter((column) => !gone.has(column)),
    added: match.added.filter((column) => !come.has(column)),
  };
}

/** The same cells under another name are a rename, even if another field has taken the old name. */
export function pairFields(before: readonly Column[], after: readonly Column[]): FieldMatch {
  const cellsOf = namesByCells();
  const keys: Key[] = [
    ({ field, data }) => data.hash + field.name,
    ({ field, data }) => cellsOf(data) + field.name,
    ({ field, data }, side) => (data.nullCount < data.rowCount ? cellsOf(data) : side + field.name),
    ({ field }) => field.name,
  ];
  return keys.reduce(pairBy, { pairs: [], removed: before, added: after });
}

export function isShared({ before, after }: FieldPair): boolean {
  return haveSameCells(before.data, after.data);
}
