/** The fast path of inference: cells like those seen so far are recognised from their bytes. */
import { withKernels, type Workspace } from '../../base/kernels.js';
import type { Cells } from '../../table/cells.js';
import type { ColumnData } from '../../table/column-data.js';
import { putCells, roomFor } from '../../table/kernel-cells.js';
import { usedEntries } from '../../table/used-entries.js';
import { DATE, DATETIME, FRACTION, isOnlyText, kindOf, WHOLE } from './kinds.js';

/** The kernel's shapes. A cell of the first one that a column has would leave its type as it is. */
const SHAPES = [FRACTION, WHOLE, DATE, DATETIME];

/** Gives the first cell from `i` on that could change a column of these kinds. */
type Skipper = (i: number, kinds: number) => number;

function skipper(cells: Cells, space: Workspace): Skipper {
  const address = putCells(space, [cells]);
  return (i, kinds) => {
    const shape = SHAPES.findIndex((kind) => (kinds & kind) !== 0);
    return shape < 0 ? i : space.kernels.skipFitting(address, i, cells.length, shape);
  };
}

function scanBatch(cells: Cells, kinds: number, skip: Skipper = (i) => i): number {
  for (let i = 0; !isOnlyText(kinds) && (i = skip(i, kinds)) < cells.length; i++) {
    if (!cells.isNull(i)) kinds |= kindOf(cells.text(i));
  }
  return kinds;
}

/** The kinds that decide a column's type. It is read only as far as it could be more than text. */
export function scanKinds(data: ColumnData): number {
  let kinds = 0;
  for (const cells of usedEntries(data)) {
    const room = roomFor(cells);
    kinds = withKernels(room, room, (space) =>
      scanBatch(cells, kinds, space && skipper(cells, space)),
    );
    if (isOnlyText(kinds)) break;
  }
  return kinds;
}
