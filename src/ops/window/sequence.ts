import { arrangeByGroup } from '../../schema/row-keys/groups.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column } from '../../table/resource.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { type Grouping, groupStarts } from '../group/grouping.js';
import { rowOrder } from '../order/row-order.js';
import type { BoundSortKey } from '../order/sort-key.js';
import { noteNumbersAsText } from '../order/sort.js';

/** The rows of a table lined up: group after group, and in order within each. An index here is a place. */
export interface Sequence {
  readonly grouping: Grouping;
  /** The row at each place. */
  readonly rows: Int32Array;
  /** The first place of each group, and then the number of rows. */
  readonly starts: Int32Array;
  /** The fields that gave the order. */
  readonly sortedBy: readonly Column[];
}

/** Without a key, and among rows that tie, the table's own order holds. */
export async function lineUp(grouping: Grouping, key: BoundSortKey | undefined): Promise<Sequence> {
  const { resource, host } = grouping;
  for (const column of key?.columns ?? []) noteNumbersAsText(column, resource.name, host);
  const { rowCount } = resource;
  const order = key ? await rowOrder(key.write, rowCount, host) : rowRange(0, rowCount);
  const starts = groupStarts(grouping);
  return { grouping, rows: arrangeByGroup(order, grouping), starts, sortedBy: key?.columns ?? [] };
}

/** Calls `visit` for each place in turn, with the bounds of its group. */
export function eachPlace(
  { starts }: Sequence,
  visit: (place: number, start: number, end: number) => void,
): void {
  for (let group = 0; group < starts.length - 1; group++) {
    const [start, end] = [starts[group], starts[group + 1]];
    for (let place = start; place < end; place++) visit(place, start, end);
  }
}

/** For each row of the table, the number that `compute` gives at its place. Places come in turn. */
export function numberForEachRow(
  sequence: Sequence,
  compute: (place: number, start: number, end: number) => number,
): Int32Array {
  const { rows } = sequence;
  const numbers = new Int32Array(rows.length);
  eachPlace(sequence, (place, start, end) => {
    numbers[rows[place]] = compute(place, start, end);
  });
  return numbers;
}

/** For each row of the table, the row before it in its group, or `NO_ROW`. */
export function previousRows(sequence: Sequence): Int32Array {
  const { rows } = sequence;
  return numberForEachRow(sequence, (place, start) => (place > start ? rows[place - 1] : NO_ROW));
}
