/** How often each value, or each combination of values, occurs. */
import type { Host } from '../../base/host.js';
import { groupRows } from '../../schema/row-keys/groups.js';
import type { Column } from '../../table/resource.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { countRows } from '../group/grouping.js';

/** The commonest come first, and ties in order of appearance. */
export interface Frequencies {
  /** The first row that has each value. */
  readonly rows: Int32Array;
  readonly counts: Int32Array;
}

export function frequenciesOf(columns: readonly Column[], host: Pick<Host, 'memory'>): Frequencies {
  const groups = groupRows({ columns, rowCount: columns[0].data.rowCount }, host);
  const counts = countRows(groups);
  const order = rowRange(0, counts.length).sort((a, b) => counts[b] - counts[a] || a - b);
  return {
    rows: order.map((group) => groups.firstRows[group]),
    counts: order.map((group) => counts[group]),
  };
}
