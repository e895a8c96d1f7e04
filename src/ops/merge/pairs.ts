/** Which rows of the two tables make each row of a merge's result. */
import { arrangeByGroup, type Matches } from '../../schema/row-keys/groups.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { RowList, rowRange } from '../../table/row-maps/row-list.js';
import { countRows, groupStarts } from '../group/grouping.js';
import type { Sides } from './keys.js';

/** What became of the rows of both tables. */
export interface MatchCounts {
  readonly unmatched: Sides<Int32Array>;
  /** The rows of the left table that match more than one row. */
  readonly multiplied: Int32Array;
  /** How many pairs of rows match. */
  readonly pairs: number;
}

export function countMatches({ groups, matches }: Matches): MatchCounts {
  const sizes = countRows(groups);
  const isMatched = new Uint8Array(sizes.length);
  const [left, right, multiplied] = [new RowList(), new RowList(), new RowList()];
  let pairs = 0;
  for (let row = 0; row < matches.length; row++) {
    const group = matches[row];
    if (group === NO_ROW) {
      left.push(row);
      continue;
    }
    isMatched[group] = 1;
    pairs += sizes[group];
    if (sizes[group] > 1) multiplied.push(row);
  }
  for (let row = 0; row < groups.ofRow.length; row++) {
    if (isMatched[groups.ofRow[row]] === 0) right.push(row);
  }
  const unmatched = { left: left.finish(), right: right.finish() };
  return { unmatched, multiplied: multiplied.finish(), pairs };
}

export function matchedRows({ matches }: Matches): Int32Array {
  const rows = new RowList();
  for (let row = 0; row < matches.length; row++) if (matches[row] !== NO_ROW) rows.push(row);
  return rows.finish();
}

/** @param keeps Whether the rows of a side stay if they match nothing. */
export function mergedRowCount({ pairs, unmatched }: MatchCounts, keeps: Sides<boolean>): number {
  const alone =
    (keeps.left ? unmatched.left.length : 0) + (keeps.right ? unmatched.right.length : 0);
  return pairs + alone;
}

/**
 * The rows of the left table in their order, each once for every match, and then the rows of the
 * right table that stay without one. `NO_ROW` stands for the side that a row lacks.
 */
export function pairRows(
  { groups, matches }: Matches,
  counts: MatchCounts,
  keeps: Sides<boolean>,
): Sides<Int32Array> {
  const byGroup = arrangeByGroup(rowRange(0, groups.ofRow.length), groups);
  const starts = groupStarts(groups);
  const left = new Int32Array(mergedRowCount(counts, keeps)).fill(NO_ROW);
  const right = left.slice();
  let next = 0;
  for (let row = 0; row < matches.length; row++) {
    const group = matches[row];
    if (group === NO_ROW) {
      if (keeps.left) left[next++] = row;
      continue;
    }
    for (let i = starts[group]; i < starts[group + 1]; i++) {
      left[next] = row;
      right[next++] = byGroup[i];
    }
  }
  if (keeps.right) right.set(counts.unmatched.right, next);
  return { left, right };
}
