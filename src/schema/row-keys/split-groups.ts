/** Groups of rows, and the arithmetic on them that needs no look at a cell. */
import { RowList, rowRange } from '../../table/row-list.js';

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

/** The rows group after group, and the part of each in the same order. */
function layOut(
  groups: Groups,
  partOfRow: Int32Array,
): { rows: Int32Array; parts: Int32Array; ends: Int32Array } {
  const { ofRow } = groups;
  const next = groupSizes(groups);
  for (let group = next.length - 1, place = ofRow.length; group >= 0; group--) {
    next[group] = place -= next[group];
  }
  const [rows, parts] = [new Int32Array(ofRow.length), new Int32Array(ofRow.length)];
  for (let row = 0; row < ofRow.length; row++) {
    const place = next[ofRow[row]]++;
    rows[place] = row;
    parts[place] = partOfRow[row];
  }
  return { rows, parts, ends: next };
}

/** For each row, the first that is in the same group of both. */
function firstAlike(groups: Groups, parts: Groups): Int32Array {
  const { rows, parts: partAt, ends } = layOut(groups, parts.ofRow);
  const firsts = rowRange(0, rows.length);
  const placeOfPart = new Int32Array(parts.firstRows.length).fill(-1);
  for (let group = 0, start = 0; group < ends.length; start = ends[group++]) {
    for (let place = start; place < ends[group]; place++) {
      const part = partAt[place];
      if (part < 0) continue;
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
