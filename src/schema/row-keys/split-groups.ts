/** Groups of rows, and the arithmetic on them that needs no look at a cell. */
import { RowList, rowRange } from '../../table/row-maps/row-list.js';

/** Groups are numbered from 0, in order of first appearance. */
export interface Groups {
  readonly ofRow: Int32Array;
  readonly firstRows: Int32Array;
}

export function groupSizes({ ofRow, firstRows }: Groups): Int32Array {
  const sizes = new Int32Array(firstRows.length);
  for (let row = 0; row < ofRow.length; row++) sizes[ofRow[row]]++;
  return sizes;
}

interface Layout {
  /** The rows that are in a part, group after group. */
  readonly rows: Int32Array;
  /** The part of each of those rows. */
  readonly parts: Int32Array;
  /** Where each group ends in `rows`. */
  readonly ends: Int32Array;
}

function layOut({ ofRow, firstRows }: Groups, partOfRow: Int32Array): Layout {
  const next = new Int32Array(firstRows.length);
  for (let row = 0; row < ofRow.length; row++) if (partOfRow[row] >= 0) next[ofRow[row]]++;
  let count = 0;
  for (let group = 0; group < next.length; group++) {
    const size = next[group];
    next[group] = count;
    count += size;
  }
  const [rows, parts] = [new Int32Array(count), new Int32Array(count)];
  for (let row = 0; row < ofRow.length; row++) {
    if (partOfRow[row] < 0) continue;
    const place = next[ofRow[row]]++;
    rows[place] = row;
    parts[place] = partOfRow[row];
  }
  return { rows, parts, ends: next };
}

/** For each row, the first that is in the same group of both. */
function firstAlike(groups: Groups, parts: Groups): Int32Array {
  const { rows, parts: partAt, ends } = layOut(groups, parts.ofRow);
  const firsts = rowRange(0, groups.ofRow.length);
  const placeOfPart = new Int32Array(parts.firstRows.length).fill(-1);
  for (let group = 0, start = 0; group < ends.length; start = ends[group++]) {
    for (let place = start; place < ends[group]; place++) {
      const part = partAt[place];
      if (placeOfPart[part] < start) placeOfPart[part] = place;
      else firsts[rows[place]] = rows[placeOfPart[part]];
    }
  }
  return firsts;
}

/**
 * The groups of rows that are together in both `groups` and `parts`. It needs no hash table, whose
 * cache misses would cost several times as much. A row that is in no part is a group by itself.
 */
export function splitGroups(groups: Groups, parts: Groups): Groups {
  const ofRow = firstAlike(groups, parts);
  const firstRows = new RowList();
  for (let row = 0; row < ofRow.length; row++) {
    const first = ofRow[row];
    ofRow[row] = first === row ? firstRows.length : ofRow[first];
    if (first === row) firstRows.push(row);
  }
  return { ofRow, firstRows: firstRows.finish() };
}
