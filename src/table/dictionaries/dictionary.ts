/** Finds the distinct cells of a batch. A kernel does it for large tables, with the same result. */
import { withKernels, type Workspace } from '../../base/kernels.js';
import { pickCells } from '../cells/cell-picker.js';
import { CellsBuilder } from '../cells/cells-builder.js';
import type { Cells } from '../cells/cells.js';
import { putCells, roomFor } from '../cells/kernel-cells.js';

/** Codes are stored in 16 bits. */
export const MOST_ENTRIES = 2 ** 16;
const KERNEL_BYTES_PER_ENTRY = 16;

/** A batch as its distinct cells, in order of appearance, and the number of each row's cell. */
export interface Dictionary {
  readonly entries: Cells;
  readonly codes: Uint16Array;
}

interface Distinct {
  readonly firstRows: Int32Array;
  readonly codes: Uint16Array;
}

function findPlainly(cells: Cells, most: number): Distinct | undefined {
  const { bytes, offsets } = cells;
  const known = new Map<string, number>();
  const [firstRows, codes] = [new Int32Array(most), new Uint16Array(cells.length)];
  for (let row = 0; row < cells.length; row++) {
    const text = bytes.toString('latin1', offsets[row], offsets[row + 1]);
    const key = (cells.isNull(row) ? 'null ' : 'text ') + text;
    if (!known.has(key)) {
      if (known.size === most) return undefined;
      firstRows[known.size] = row;
      known.set(key, known.size);
    }
    codes[row] = known.get(key) as number;
  }
  return { firstRows: firstRows.subarray(0, known.size), codes };
}

/** The size of the hash table, as a power of two. It is large enough to stay at most half full. */
const slotBitsFor = (most: number): number => Math.ceil(Math.log2(most + 1)) + 1;

function findByKernel(cells: Cells, most: number, space: Workspace): Distinct | undefined {
  const bits = slotBitsFor(most);
  const [from, slots] = [putCells(space, [cells]), space.reserve(4 << bits)];
  space.ints(slots, 1 << bits).fill(0);
  const table = [slots, bits, space.reserve(KERNEL_BYTES_PER_ENTRY * most)];
  const [codes, firstRows] = [space.reserve(2 * cells.length), space.reserve(4 * most)];
  const count = space.kernels.findDistinct(from, cells.length, most, ...table, codes, firstRows);
  if (count < 0) return undefined;
  const { buffer, byteOffset } = space.bytes(codes, 0);
  return {
    firstRows: space.ints(firstRows, count).slice(),
    codes: new Uint16Array(buffer, byteOffset, cells.length).slice(),
  };
}

/** Returns undefined if there are more than `most` distinct cells, which is at most `MOST_ENTRIES`. */
export function dictionaryOf(cells: Cells, most: number): Dictionary | undefined {
  const forEntries = (4 << slotBitsFor(most)) + (KERNEL_BYTES_PER_ENTRY + 4) * most;
  const found = withKernels(
    cells.length,
    roomFor(cells) + 2 * cells.length + forEntries,
    (space) => (space === undefined ? findPlainly(cells, most) : findByKernel(cells, most, space)),
  );
  if (found === undefined) return undefined;
  const entries = new CellsBuilder(0, 0);
  pickCells(cells, found.firstRows, entries);
  return { entries: entries.view(), codes: found.codes };
}
