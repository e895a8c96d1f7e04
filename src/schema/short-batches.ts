/** A column's numbers as arrays, read from its bytes once for each distinct text of a batch. */
import { withKernels, type Workspace } from '../base/kernels.js';
import type { Cells } from '../table/cells/cells.js';
import { putCells, roomFor } from '../table/cells/kernel-cells.js';
import type { Column } from '../table/resource.js';
import { ShortDecimal } from '../values/short-decimal.js';

/** In place of a cell's decimal places. */
export const NULL_CELL = 254;
const NOT_SHORT = 255;

/** Entry `i` is the number `coefficients[i] / 10^places[i]`. */
export interface ShortEntries {
  readonly coefficients: Float64Array;
  readonly places: Uint8Array;
}

export interface ShortBatch extends ShortEntries {
  readonly firstRow: number;
  readonly rowCount: number;
  /** The entry of each row. Absent if each row is an entry of its own. */
  readonly codes: Int32Array | undefined;
  /** A row with more places than this, unless it is `NULL_CELL`, holds no short number of the type. */
  readonly mostPlaces: number;
}

function readPlainly(cells: Cells, { coefficients, places }: ShortEntries): void {
  const [{ bytes, offsets }, value] = [cells, new ShortDecimal()];
  for (let i = 0; i < cells.length; i++) {
    if (cells.isNull(i)) places[i] = NULL_CELL;
    else if (!value.read(bytes, offsets[i], offsets[i + 1])) places[i] = NOT_SHORT;
    else {
      coefficients[i] = value.coefficient;
      places[i] = value.places;
    }
  }
}

function readByKernel(cells: Cells, to: ShortEntries, space: Workspace): void {
  const { length } = cells;
  const [coefficients, places] = [space.reserve(8 * length), space.reserve(length)];
  space.kernels.readShortNumbers(putCells(space, [cells]), length, coefficients, places);
  new Uint8Array(to.coefficients.buffer).set(space.bytes(coefficients, 8 * length));
  to.places.set(space.bytes(places, length));
}

/** Each batch lasts until the next is asked for. */
export function* shortBatches({ field, data }: Column): Generator<ShortBatch> {
  const mostPlaces = field.type === 'number' ? NULL_CELL - 1 : 0;
  let read: ShortEntries = { coefficients: new Float64Array(0), places: new Uint8Array(0) };
  let known: Cells | undefined;
  let firstRow = 0;
  for (const { entries, codes } of data.codedBatches()) {
    if (entries !== known) {
      const { length } = (known = entries);
      if (read.places.length < length) {
        read = { coefficients: new Float64Array(length), places: new Uint8Array(length) };
      }
      withKernels(roomFor(entries), roomFor(entries) + 9 * length, (space) => {
        if (space === undefined) readPlainly(entries, read);
        else readByKernel(entries, read, space);
      });
    }
    const rowCount = (codes ?? entries).length;
    yield { ...read, firstRow, rowCount, codes, mostPlaces };
    firstRow += rowCount;
  }
}
