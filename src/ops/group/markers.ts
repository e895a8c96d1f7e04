/** A null that stands for a whole group keeps a marker only if the group's nulls agree on it. */
import { quote } from '../../base/errors.js';
import { quoteList } from '../../base/suggest.js';
import { count } from '../../base/words.js';
import { markersIn } from '../../schema/missing.js';
import { CellCursor } from '../../table/cursor.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column } from '../../table/resource.js';
import type { Grouping } from './grouping.js';

/**
 * For each group, a row whose cell can stand for the group's nulls: its first row, or `NO_ROW`
 * if the nulls have different markers. The user is told of those.
 * @param isWanted Whether a group's result is to be one of its nulls.
 */
export function rowsForNulls(
  { field, data }: Column,
  { ofRow, firstRows, resource, host }: Grouping,
  isWanted: (group: number) => boolean = () => true,
): Int32Array {
  if (markersIn(data).length < 2) return firstRows;
  const rows = firstRows.slice();
  const firstMarkers = new Map<number, string>();
  const mixed = new Set<string>();
  let mixedGroups = 0;
  const cursor = new CellCursor(data);
  for (let row = 0; row < ofRow.length; row++) {
    const group = ofRow[row];
    if (!cursor.isNull(row) || !isWanted(group)) continue;
    const [marker, first] = [cursor.text(row), firstMarkers.get(group)];
    if (first === undefined) firstMarkers.set(group, marker);
    if (first === undefined || first === marker) continue;
    mixed.add(first).add(marker);
    if (rows[group] !== NO_ROW) mixedGroups++;
    rows[group] = NO_ROW;
  }
  if (mixedGroups === 0) return firstRows;
  const what = `${quote(field.name)} is left empty in ${count(mixedGroups, 'group')}`;
  host.note(`${resource.name}: ${what} whose nulls mix the markers ${quoteList([...mixed])}`);
  return rows;
}
