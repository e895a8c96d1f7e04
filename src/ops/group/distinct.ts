/** Aggregates of how often each value occurs in a group. */
import { arrangeByGroup, groupRows } from '../../schema/row-keys/groups.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column } from '../../table/resource.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { groupColumn, type Grouping } from './grouping.js';
import { nullMask } from '../../table/cells/null-mask.js';
import { cellsAt } from './picks.js';

/** For the first row that has a value in its group, how many rows of the group have it. Others get 0. */
function occurrences(column: Column, grouping: Grouping): Int32Array {
  const { ofRow, host } = grouping;
  const values = groupRows({ columns: [column], rowCount: ofRow.length }, host);
  const nulls = nullMask(column.data);
  const rows = arrangeByGroup(rowRange(0, ofRow.length), grouping);
  const firstInGroup = new Int32Array(values.firstRows.length).fill(NO_ROW);
  const counts = new Int32Array(ofRow.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (nulls[row] === 1) continue;
    const value = values.ofRow[row];
    const first = firstInGroup[value];
    if (first === NO_ROW || ofRow[first] !== ofRow[row]) firstInGroup[value] = row;
    counts[firstInGroup[value]]++;
  }
  return counts;
}

export function nunique(column: Column, grouping: Grouping): Column {
  const counts = occurrences(column, grouping);
  const distinct = new Int32Array(grouping.firstRows.length);
  for (let row = 0; row < counts.length; row++) {
    if (counts[row] > 0) distinct[grouping.ofRow[row]]++;
  }
  const { name } = column.field;
  return groupColumn(grouping, { name, type: 'integer' }, (group) => distinct[group]);
}

/** The commonest value of each group. Of several, it is the one that appears first. */
export function mode(column: Column, grouping: Grouping): Column {
  const counts = occurrences(column, grouping);
  const best = new Int32Array(grouping.firstRows.length).fill(NO_ROW);
  for (let row = 0; row < counts.length; row++) {
    const group = grouping.ofRow[row];
    if (counts[row] > (best[group] === NO_ROW ? 0 : counts[best[group]])) best[group] = row;
  }
  return cellsAt(column, grouping, best);
}
