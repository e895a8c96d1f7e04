/** Chooses some rows of each group. The rows that are chosen stay in the table's order. */
import type { Groups } from '../schema/row-keys/groups.js';
import { mix } from '../table/cells/cell-hash.js';
import { RowList } from '../table/row-maps/row-list.js';
import { countRows } from './group/grouping.js';

const WORD = 2 ** 32;

/** @param isChosen Gets the row's group, and how many rows of that group come before and after it. */
function chooseRows(
  groups: Groups,
  isChosen: (group: number, before: number, after: number) => boolean,
): Int32Array {
  const { ofRow } = groups;
  const sizes = countRows(groups);
  const seen = new Int32Array(sizes.length);
  const rows = new RowList();
  for (let row = 0; row < ofRow.length; row++) {
    const group = ofRow[row];
    const before = seen[group]++;
    if (isChosen(group, before, sizes[group] - before - 1)) rows.push(row);
  }
  return rows.finish();
}

export function firstOfEach(groups: Groups, wanted: number): Int32Array {
  return chooseRows(groups, (_, before) => before < wanted);
}

export function lastOfEach(groups: Groups, wanted: number): Int32Array {
  return chooseRows(groups, (_, _before, after) => after < wanted);
}

/** The rows that are alone in their group. */
export function loneRows(groups: Groups): Int32Array {
  return chooseRows(groups, (_, before, after) => before + after === 0);
}

/** Numbers from 0 up to 1 that are the same for a seed on every machine. */
function randomNumbers(seed: number): () => number {
  let state = mix(seed + mix(Math.floor(seed / WORD)));
  return () => mix((state = (state + 0x9e3779b9) | 0)) / WORD;
}

/** Every row of a group is as likely to be chosen as any other. */
export function sampleOfEach(groups: Groups, wanted: number, seed: number): Int32Array {
  const random = randomNumbers(seed);
  const taken = new Int32Array(groups.firstRows.length);
  return chooseRows(groups, (group, _before, after) => {
    const isChosen = random() * (after + 1) < wanted - taken[group];
    if (isChosen) taken[group]++;
    return isChosen;
  });
}
