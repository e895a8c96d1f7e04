/** Copies columns out of a block of rows, without making a string. */
import { withKernels, type Workspace } from '../../base/kernels.js';
import { CellsOut } from '../../table/cells/kernel-cells.js';
import { afterSpaces, beforeSpaces } from './cell-text.js';
import type { GridColumn } from './column.js';
import type { GridOptions } from './options.js';
import type { RowBlock } from './row-block.js';

/** Fewer rows, as between the blank lines of a double-spaced file, are not worth a kernel's call. */
const FEW_ROWS = 16;

/** The rows of a block from `start` up to `end`. None of them is without cells. */
export interface Run {
  readonly block: RowBlock;
  readonly start: number;
  readonly end: number;
}

type Columns = readonly GridColumn[];

function appendPlainly({ block, start, end }: Run, options: GridOptions, columns: Columns): void {
  const { bytes, bounds, firsts } = block;
  for (let row = start; row < end; row++) {
    for (let column = 0; column < columns.length; column++) {
      const at = firsts[row] + 2 * column;
      const isThere = at < firsts[row + 1];
      let from = isThere ? bounds[at] : 0;
      let to = isThere ? bounds[at + 1] : 0;
      if (options.strip !== false) {
        from = afterSpaces(bytes, from, to);
        to = beforeSpaces(bytes, from, to);
      }
      columns[column].pushBytes(bytes, from, to);
    }
  }
}

/** The parts of the block's arrays that the run takes. */
function partsOf({ block, start, end }: Run): [Buffer, Int32Array, Int32Array] {
  const bounds = block.bounds.subarray(block.firsts[start], block.firsts[end]);
  const text = block.bytes.subarray(bounds[0], bounds[bounds.length - 1]);
  return [text, bounds, block.firsts.subarray(start, end + 1)];
}

function appendByKernel(run: Run, options: GridOptions, columns: Columns, space: Workspace): void {
  const [text, bounds, firsts] = partsOf(run);
  // Positions count from the start of the block, so the addresses are of where that would be.
  const input = [space.put(text) - bounds[0], space.put(bounds) - 4 * firsts[0], space.put(firsts)];
  const [rowCount, strip] = [run.end - run.start, options.strip !== false];
  const out = new CellsOut(space, rowCount, text.length);
  for (const [i, column] of columns.entries()) {
    space.kernels.cutColumn(...input, rowCount, i, strip, out.offsets, out.nulls, out.text);
    column.append(out.view(rowCount, options.emptyIsText !== true));
  }
}

/** A row too short for a column gives it an empty cell. */
export function appendRun(run: Run, options: GridOptions, columns: Columns): void {
  if (run.end - run.start < FEW_ROWS) return appendPlainly(run, options, columns);
  const size = partsOf(run).reduce((sum, { byteLength }) => sum + byteLength, 0);
  withKernels(size, 2 * size, (space) => {
    if (space === undefined) appendPlainly(run, options, columns);
    else appendByKernel(run, options, columns, space);
  });
}
