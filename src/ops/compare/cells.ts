/** The cells that differ between paired rows. */
import type { Host } from '../../base/host.js';
import { sameCell } from '../../table/cells/cell-hash.js';
import { CellCursor } from '../../table/cursor.js';
import { Gather, isAscending, NO_ROW } from '../../table/row-maps/gather.js';
import { type FieldPair, isShared } from './fields.js';

/** Calls `visit` with the index of a field and a row after, field by field and row by row. */
export function eachChange(
  pairs: readonly FieldPair[],
  origins: Int32Array,
  { memory }: Pick<Host, 'memory'>,
  visit: (field: number, row: number) => void,
): void {
  const isInPlace = origins.every((origin, row) => origin === row);
  const ascending = isAscending(origins);
  const gather = new Gather(origins, { width: pairs.length, memory });
  for (const [field, pair] of pairs.entries()) {
    if (isInPlace && isShared(pair)) continue;
    const before = new CellCursor(ascending ? pair.before.data : gather.from(pair.before.data));
    const after = new CellCursor(pair.after.data);
    for (let row = 0; row < origins.length; row++) {
      if (origins[row] === NO_ROW) continue;
      const i = before.seek(ascending ? origins[row] : row);
      const j = after.seek(row);
      if (!sameCell(before.cells, i, after.cells, j)) visit(field, row);
    }
  }
}
