import { hashRows } from '../../table/cells/cell-hash.js';
import type { Resource } from '../../table/resource.js';
import { haveSameCells } from '../../table/cells/same-cells.js';

function sortedHashes({ columns, rowCount }: Resource): Float64Array {
  const cells = columns.map(({ data }) => data);
  return hashRows(cells, rowCount).sort();
}

/**
 * Whether `after` is `before` with its rows in another order.
 * @param isSort Whether the step can only have sorted, so that no cell need be read.
 */
export function isReordering(before: Resource, after: Resource, isSort: boolean): boolean {
  const { columns } = after;
  if (before.rowCount !== after.rowCount || before.columns.length !== columns.length) return false;
  const hasSameShape = before.columns.every(
    ({ field }, i) => field.name === columns[i].field.name && field.type === columns[i].field.type,
  );
  const changed = before.columns.filter(({ data }, i) => data.hash !== columns[i].data.hash);
  if (!hasSameShape || changed.length === 0) return false;
  if (isSort) return true;
  // Moving rows changes nearly every column. A step that edits a few should not pay to read them all.
  if (2 * changed.length <= columns.length) return false;
  if (before.columns.some(({ data }, i) => data.nullCount !== columns[i].data.nullCount))
    return false;
  // Cells that were only written anew have another hash too.
  if (before.columns.every(({ data }, i) => haveSameCells(data, columns[i].data))) return false;
  const [was, is] = [before, after].map(sortedHashes);
  return was.every((hash, row) => hash === is[row]);
}
