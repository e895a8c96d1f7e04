/** Room for columns that a kernel fills side by side, before their sizes are known. */
import { ARRAY_OVERHEAD, type Workspace } from '../../base/kernels.js';
import { CellsOut } from './kernel-cells.js';

/** A column gets this much more room than it is expected to need. */
const HEADROOM = 1.5;
const LEAST_BYTES = 256;
const TOO_SMALL = Symbol('too small');

/** The most room that a `ColumnFiller` takes for cells that have `bytes` in all. */
export function roomToFill(width: number, rows: number, bytes: number): number {
  return HEADROOM * bytes + width * (5 * rows + LEAST_BYTES + 5 * ARRAY_OVERHEAD);
}

/** Fills columns piece after piece. Each gets room by its share of the piece before. */
export class ColumnFiller {
  private shares: readonly number[] = [];

  /**
   * Gives what `use` makes of the columns, or undefined if `fill` fails. If a column proves too
   * small, `fill` runs once more.
   * @param bytes No less than the text of all the cells.
   * @param fill Runs a kernel on the columns at an address, and gives the rows filled or -1.
   */
  fill<Result>(
    space: Workspace,
    { width, rows, bytes }: { width: number; rows: number; bytes: number },
    fill: (columns: number) => number,
    use: (columns: readonly CellsOut[], rowCount: number) => Result,
  ): Result | undefined {
    if (this.shares.length !== width) this.shares = Array<number>(width).fill(1 / width);
    const attempt = (): Result | undefined | typeof TOO_SMALL => {
      const rooms = this.shares.map((share) => Math.ceil(HEADROOM * share * bytes) + LEAST_BYTES);
      const columns = rooms.map((room) => new CellsOut(space, rows, room));
      for (const { offsets } of columns) space.ints(offsets, 1)[0] = 0;
      const table = columns.flatMap(({ offsets, text, nulls }, i) => [
        offsets,
        text,
        nulls,
        rooms[i],
      ]);
      const rowCount = fill(space.put(new Int32Array(table)));
      if (rowCount < 0) return undefined;
      const sizes = columns.map(({ offsets }) => space.ints(offsets, rowCount + 1)[rowCount]);
      this.shares = sizes.map((size) => size / bytes);
      return sizes.some((size, i) => size > rooms[i]) ? TOO_SMALL : use(columns, rowCount);
    };
    const first = space.lend(0, attempt);
    return (first === TOO_SMALL ? space.lend(0, attempt) : first) as Result | undefined;
  }
}
