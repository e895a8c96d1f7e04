/** For each row of the left table, the rows of the right table whose keys are next to its own. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { CellCursor } from '../../table/cursor.js';
import { cellKey } from '../../schema/row-keys/cell-key.js';
import { typeMessage } from '../../schema/caster.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { KeyWriter } from '../../table/key-index/key-writer.js';
import type { Column, Resource } from '../../table/resource.js';
import * as tags from '../../values/key/tags.js';
import { rowOrder } from '../order/row-order.js';
import { atRow } from '../rows.js';
import type { Sides } from './keys.js';

/** Rows of the right table, or `NO_ROW`. */
export interface Neighbours {
  /** The last row with the largest key that is not above the left row's. */
  readonly before: Int32Array;
  /** The first row with the smallest key that is above it. */
  readonly after: Int32Array;
}

/** Text that is not of the field's type would sort last, and so seem to be the latest key. */
function strictKey(column: Column, resource: Resource): KeyWriter {
  const write = cellKey(column);
  return (row, out) => {
    const start = out.length;
    write(row, out);
    if (out.bytes[start] !== tags.TEXT) return;
    const message = typeMessage(column.field, new CellCursor(column.data).text(row));
    throw atRow(
      new DfsError('bad-value', message).at(`field ${quote(column.field.name)}`),
      resource,
      row,
    );
  };
}

/**
 * @param order The rows of both tables, where those of the left are numbered after those of the right.
 * @returns For each row of the left, the row of the right in its group that came last before it.
 */
function lastPassed(order: Int32Array, groups: Sides<Int32Array>): Int32Array {
  const split = groups.right.length;
  const latest = new Int32Array(split).fill(NO_ROW);
  const found = new Int32Array(groups.left.length).fill(NO_ROW);
  for (let i = 0; i < order.length; i++) {
    const row = order[i];
    const group = row < split ? groups.right[row] : groups.left[row - split];
    if (group === NO_ROW) continue;
    if (row < split) latest[group] = row;
    else found[row - split] = latest[group];
  }
  return found;
}

/** @param groups The group of each row. One that has `NO_ROW` is no row's neighbour, and has none. */
export async function findNeighbours(
  tables: Sides<Resource>,
  key: Sides<Column>,
  groups: Sides<Int32Array>,
  host: Pick<Host, 'memory'>,
): Promise<Neighbours> {
  const [left, right] = [strictKey(key.left, tables.left), strictKey(key.right, tables.right)];
  const split = tables.right.rowCount;
  const both: KeyWriter = (row, out) => {
    if (row < split) right(row, out);
    else left(row - split, out);
  };
  // The sort is stable, so among equal keys the rows of the right table come first.
  const order = await rowOrder(both, split + tables.left.rowCount, host);
  return { before: lastPassed(order, groups), after: lastPassed(order.reverse(), groups) };
}
