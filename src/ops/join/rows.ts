import { count, groupDigits } from '../../base/words.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { RowList, rowRange } from '../../table/row-maps/row-list.js';
import type { Matches } from '../../schema/row-keys/groups.js';

export const JOIN_MODES = ['inner', 'half-outer', 'full-outer'] as const;

export type JoinMode = (typeof JOIN_MODES)[number];

/** For each row of the result, its row of the target and its group of the source, or `NO_ROW`. */
export interface JoinedRows {
  readonly targetRows: Int32Array;
  readonly sourceGroups: Int32Array;
}

function innerRows({ matches }: Matches): JoinedRows {
  const matched = new RowList();
  for (let row = 0; row < matches.length; row++) if (matches[row] !== NO_ROW) matched.push(row);
  const targetRows = matched.finish();
  return { targetRows, sourceGroups: targetRows.map((row) => matches[row]) };
}

/** The groups that no row of the target matched come last. */
function fullOuterRows({ matches, groups }: Matches): JoinedRows {
  const isUsed = new Uint8Array(groups.firstRows.length);
  const listed = new RowList();
  for (const group of matches) {
    listed.push(group);
    if (group !== NO_ROW) isUsed[group] = 1;
  }
  for (let group = 0; group < isUsed.length; group++) if (isUsed[group] === 0) listed.push(group);
  const targetRows = rowRange(0, listed.length).fill(NO_ROW, matches.length);
  return { targetRows, sourceGroups: listed.finish() };
}

export function joinedRows(found: Matches, mode: JoinMode): JoinedRows {
  if (mode === 'inner') return innerRows(found);
  if (mode === 'full-outer') return fullOuterRows(found);
  return { targetRows: rowRange(0, found.matches.length), sourceGroups: found.matches };
}

/** Says how many rows of the target found nothing, if there are any. */
export function unmatchedRows({ matches }: Matches, mode: JoinMode): string | undefined {
  let misses = 0;
  for (let row = 0; row < matches.length; row++) if (matches[row] === NO_ROW) misses++;
  if (misses === 0) return undefined;
  const rows = `${groupDigits(misses)} of ${count(matches.length, 'row')}`;
  return mode === 'inner' ? `dropped ${rows} that had no match` : `${rows} had no match`;
}
