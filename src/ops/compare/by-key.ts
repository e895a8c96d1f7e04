/** Pairs rows by the fields that a user names. Keys match as in a join, but a null equals a null. */
import type { Host } from '../../base/host.js';
import { type KeyColumns, unlikeKeysNote } from '../../schema/row-keys/comparable.js';
import { groupRowsOfBoth } from '../../schema/row-keys/groups.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { FieldPair } from './fields.js';
import { Pairing } from './pairing.js';

function sideOf(keys: readonly FieldPair[], side: keyof FieldPair): KeyColumns {
  return { columns: keys.map((pair) => pair[side]), rowCount: keys[0][side].data.rowCount };
}

function hasRepeats(groupOfRow: Int32Array, groupCount: number): boolean {
  const seen = new Uint8Array(groupCount);
  return groupOfRow.some((group) => seen[group]++ > 0);
}

/** Rows that share a key pair in their order. */
export function pairByKey(
  keys: readonly FieldPair[],
  host: Pick<Host, 'memory' | 'note'>,
): { pairing: Pairing; isUnique: boolean } {
  for (const { before, after } of keys) {
    const note = unlikeKeysNote([before, after]);
    if (note !== undefined) host.note(note);
  }
  const [old, current] = [sideOf(keys, 'before'), sideOf(keys, 'after')];
  const { ofRow, firstRows } = groupRowsOfBoth(old, current, host);
  const [before, after] = [ofRow.subarray(0, old.rowCount), ofRow.subarray(old.rowCount)];
  // Each group's old rows wait in a linked list, earliest first.
  const waiting = new Int32Array(firstRows.length).fill(NO_ROW);
  const next = new Int32Array(before.length);
  for (let row = before.length - 1; row >= 0; row--) {
    next[row] = waiting[before[row]];
    waiting[before[row]] = row;
  }
  const pairing = new Pairing(before.length, after.length);
  after.forEach((group, row) => {
    if (waiting[group] === NO_ROW) return;
    pairing.link(waiting[group], row);
    waiting[group] = next[waiting[group]];
  });
  const isUnique = [before, after].every((side) => !hasRepeats(side, firstRows.length));
  return { pairing, isUnique };
}
