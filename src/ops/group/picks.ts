/** Aggregates that choose one of a group's cells, which keeps its text. */
import { cellKey } from '../../schema/row-keys/cell-key.js';
import { shortExtremes } from '../../schema/short-numbers.js';
import { isNumericType } from '../../schema/value-type.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { descendingKey } from '../../table/key-index/key-writer.js';
import type { Column } from '../../table/resource.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { loosened } from '../combine.js';
import { rowOrder } from '../order/row-order.js';
import { type Grouping, takeCells } from './grouping.js';
import { nullMask } from '../../table/cells/null-mask.js';
import { rowsForNulls } from './markers.js';
import { withNaNAsNull } from './not-a-number.js';

/** For each group, the first of its rows in `order` that has a value. */
function leaders(column: Column, { ofRow, firstRows }: Grouping, order: Int32Array): Int32Array {
  const nulls = nullMask(column.data);
  const rows = new Int32Array(firstRows.length).fill(NO_ROW);
  for (let i = order.length - 1; i >= 0; i--) {
    if (nulls[order[i]] === 0) rows[ofRow[order[i]]] = order[i];
  }
  return rows;
}

/** The cells at `rows`. A group that has `NO_ROW` gives a null, with its marker if it has only one. */
export function cellsAt(column: Column, grouping: Grouping, rows: Int32Array): Column {
  if (rows.includes(NO_ROW)) {
    const nullRows = rowsForNulls(column, grouping, (group) => rows[group] === NO_ROW);
    rows = rows.map((row, group) => (row === NO_ROW ? nullRows[group] : row));
  }
  return { ...takeCells(column, rows, grouping.host), field: loosened(column.field) };
}

/** The first value of each group, or the last. It is NaN only in a group that has no other. */
export function valueAtEnd(column: Column, grouping: Grouping, end: 'first' | 'last'): Column {
  const { ofRow, firstRows } = grouping;
  if (firstRows.length === ofRow.length) return cellsAt(column, grouping, firstRows);
  const order = rowRange(0, ofRow.length);
  if (end === 'last') order.reverse();
  const rows = leaders(column, grouping, order);
  const numbers = withNaNAsNull(column);
  if (numbers === column) return cellsAt(column, grouping, rows);
  const best = leaders(numbers, grouping, order).map((row, i) => (row === NO_ROW ? rows[i] : row));
  return cellsAt(column, grouping, best);
}

/** The largest value of each group, or the smallest for a `direction` of -1. */
export async function extremeValue(
  column: Column,
  grouping: Grouping,
  direction: 1 | -1,
): Promise<Column> {
  const { ofRow, firstRows, host } = grouping;
  const rows = isNumericType(column.field.type)
    ? shortExtremes(column, ofRow, firstRows.length, direction)
    : undefined;
  if (rows !== undefined) return cellsAt(column, grouping, rows);
  const key = direction === 1 ? descendingKey(cellKey(column)) : cellKey(column);
  const order = await rowOrder(key, ofRow.length, host);
  return cellsAt(column, grouping, leaders(column, grouping, order));
}
