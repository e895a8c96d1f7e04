/** Batches of cells in the kernels' memory. */
import { ARRAY_OVERHEAD, type Workspace } from '../../base/kernels.js';
import { Cells } from './cells.js';

/** The room that `putCells` takes for a batch. It is also enough for a copy of each cell. */
export function roomFor({ offsets, length }: Cells): number {
  return offsets[length] - offsets[0] + 5 * length + 4 * ARRAY_OVERHEAD;
}

/** The address of a list with three addresses for each batch: of its offsets, text and nulls. */
export function putCells(space: Workspace, batches: readonly Cells[]): number {
  const addresses = batches.flatMap(({ offsets, bytes, nulls, length }) => [
    space.put(offsets),
    space.put(bytes.subarray(offsets[0], offsets[length])) - offsets[0],
    nulls === undefined ? 0 : space.put(nulls),
  ]);
  return space.put(new Int32Array(addresses));
}

/** Room for the cells that a kernel writes. */
export class CellsOut {
  readonly offsets: number;
  readonly nulls: number;
  readonly text: number;

  constructor(
    private readonly space: Workspace,
    cells: number,
    bytes: number,
  ) {
    this.offsets = space.reserve(4 * (cells + 1));
    this.nulls = space.reserve(cells);
    this.text = space.reserve(bytes);
  }

  /** The cells last until the kernel runs again. */
  view(length: number, mayBeNull: boolean): Cells {
    const { space } = this;
    const offsets = space.ints(this.offsets, length + 1);
    const nulls = space.bytes(this.nulls, length);
    const hasNulls = mayBeNull && nulls.includes(1);
    return new Cells(
      offsets,
      space.bytes(this.text, offsets[length]),
      hasNulls ? nulls : undefined,
    );
  }
}
