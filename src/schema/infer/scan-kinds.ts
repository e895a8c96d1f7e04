/** The fast path of inference: cells like those seen so far are recognised from their bytes. */
import { withKernels, type Workspace } from '../../base/kernels.js';
import type { Cells } from '../../table/cells/cells.js';
import type { ColumnData } from '../../table/column-data.js';
import { putCells, roomFor } from '../../table/cells/kernel-cells.js';
import { ReadBuffer } from '../../table/cells/read-buffer.js';
import { usedEntries } from '../../table/dictionaries/used-entries.js';
import { WrittenColumn } from '../../table/files/written-column.js';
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

/** The kinds of one batch, added to those seen before. */
export function kindsOfBatch(cells: Cells, before = 0): number {
  const room = roomFor(cells);
  return withKernels(room, room, (space) =>
    scanBatch(cells, before, space && skipper(cells, space)),
  );
}

/** By the hashes of batches whose column has not been scanned yet. */
const knownKinds = new Map<string, number>();

/** The thread that makes a batch can find its kinds while the cells are at hand, which spares a read. */
export function rememberKinds(batchHash: string, kinds: number): void {
  knownKinds.set(batchHash, kinds);
}

/** Each entry of a file's batch belongs to one of its rows. */
function kindsOfFile(data: WrittenColumn): number {
  const buffer = new ReadBuffer();
  let kinds = 0;
  for (const [batch, [, , hash]] of data.info.batches.entries()) {
    const known = knownKinds.get(hash);
    knownKinds.delete(hash);
    if (known !== undefined) kinds |= known;
    else if (!isOnlyText(kinds)) kinds = kindsOfBatch(data.readCoded(batch, buffer).entries, kinds);
  }
  return kinds;
}

/** The kinds that decide a column's type. It is read only as far as it could be more than text. */
export function scanKinds(data: ColumnData): number {
  if (data instanceof WrittenColumn) return kindsOfFile(data);
  let kinds = 0;
  for (const cells of usedEntries(data)) {
    if (isOnlyText((kinds = kindsOfBatch(cells, kinds)))) break;
  }
  return kinds;
}
