/** Sums and extremes by group, from bytes, for the usual numbers: those of at most 15 digits. */
import { withKernels, type Workspace } from '../base/kernels.js';
import { bytesOfWords } from '../table/files/arrow.js';
import { NO_ROW } from '../table/row-maps/gather.js';
import type { Column } from '../table/resource.js';
import { TENS } from '../values/digits.js';
import { NULL_CELL, type ShortBatch, shortBatches } from './short-batches.js';

/** The sum of group `i` is `coefficients[i] / 10^scales[i]`, and it has `counts[i]` values. */
export interface ScaledSums {
  readonly coefficients: Float64Array;
  readonly scales: Uint8Array;
  readonly counts: Int32Array;
}

function addPlainly(batch: ShortBatch, groupOfRow: Int32Array, sums: ScaledSums): boolean {
  const { firstRow, rowCount, codes, mostPlaces } = batch;
  const { coefficients, scales, counts } = sums;
  for (let i = 0; i < rowCount; i++) {
    const entry = codes === undefined ? i : codes[i];
    const places = batch.places[entry];
    if (places === NULL_CELL) continue;
    if (places > mostPlaces) return false;
    const group = groupOfRow[firstRow + i];
    let addend = batch.coefficients[entry];
    if (places < scales[group]) addend *= TENS[scales[group] - places];
    else if (places > scales[group]) {
      coefficients[group] *= TENS[places - scales[group]];
      scales[group] = places;
    }
    if (Math.abs(coefficients[group]) + Math.abs(addend) > Number.MAX_SAFE_INTEGER) return false;
    coefficients[group] += addend;
    counts[group]++;
  }
  return true;
}

function addByKernel(
  batch: ShortBatch,
  groups: Int32Array,
  sums: ScaledSums,
  space: Workspace,
): boolean {
  const { coefficients, places, codes, rowCount, mostPlaces } = batch;
  const numbers = [
    space.put(bytesOfWords(coefficients)),
    space.put(places),
    codes ? space.put(codes) : 0,
  ];
  const state = [sums.coefficients, sums.scales, sums.counts].map(bytesOfWords);
  const addresses = state.map((bytes) => space.put(bytes));
  const rows = [space.put(groups), rowCount, mostPlaces];
  if (!space.kernels.addToGroups(...numbers, ...rows, ...addresses)) return false;
  for (const [i, bytes] of state.entries()) bytes.set(space.bytes(addresses[i], bytes.length));
  return true;
}

/** The kernel needs copies of the entries and the sums, which pay only if they do not far outnumber the rows. */
function addBatch(batch: ShortBatch, groupOfRow: Int32Array, sums: ScaledSums): boolean {
  const { firstRow, rowCount, places } = batch;
  const most = Math.max(places.length, sums.counts.length);
  if (most > 4 * rowCount) return addPlainly(batch, groupOfRow, sums);
  return withKernels(rowCount, 8 * rowCount + 22 * most, (space) =>
    space === undefined
      ? addPlainly(batch, groupOfRow, sums)
      : addByKernel(batch, groupOfRow.subarray(firstRow, firstRow + rowCount), sums, space),
  );
}

/** Undefined if a value is not short, or a sum outgrows the whole numbers that a double holds. */
export function shortSums(
  column: Column,
  groupOfRow: Int32Array,
  groupCount: number,
): ScaledSums | undefined {
  const sums = {
    coefficients: new Float64Array(groupCount),
    scales: new Uint8Array(groupCount),
    counts: new Int32Array(groupCount),
  };
  for (const batch of shortBatches(column))
    if (!addBatch(batch, groupOfRow, sums)) return undefined;
  return sums;
}

interface Extremes {
  readonly direction: 1 | -1;
  readonly rows: Int32Array;
  readonly best: Float64Array;
}

function compareBatch(batch: ShortBatch, groupOfRow: Int32Array, extremes: Extremes): boolean {
  const { firstRow, rowCount, codes, mostPlaces } = batch;
  const { direction, rows, best } = extremes;
  for (let i = 0; i < rowCount; i++) {
    const entry = codes === undefined ? i : codes[i];
    const places = batch.places[entry];
    if (places === NULL_CELL) continue;
    if (places > mostPlaces) return false;
    const group = groupOfRow[firstRow + i];
    const value = (direction * batch.coefficients[entry]) / TENS[places];
    if (value <= best[group]) continue;
    best[group] = value;
    rows[group] = firstRow + i;
  }
  return true;
}

/**
 * The first row with the largest value of each group, or the smallest for a `direction` of -1.
 * Short numbers that differ have different doubles. Undefined if a value is not short.
 */
export function shortExtremes(
  column: Column,
  groupOfRow: Int32Array,
  groupCount: number,
  direction: 1 | -1,
): Int32Array | undefined {
  const rows = new Int32Array(groupCount).fill(NO_ROW);
  const extremes = { direction, rows, best: new Float64Array(groupCount).fill(-Infinity) };
  for (const batch of shortBatches(column)) {
    if (!compareBatch(batch, groupOfRow, extremes)) return undefined;
  }
  return rows;
}

/** The last number of the batch, or NaN unless each is a short number above the one before. */
function lastIfRising(batch: ShortBatch, before: number): number {
  const { rowCount, codes, coefficients, places, mostPlaces } = batch;
  for (let i = 0; i < rowCount; i++) {
    const entry = codes === undefined ? i : codes[i];
    if (places[entry] > mostPlaces) return NaN;
    const value = coefficients[entry] / TENS[places[entry]];
    if (value <= before) return NaN;
    before = value;
  }
  return before;
}

/** Whether the column holds short numbers that only rise, as ids do. Then no two rows are equal. */
export function onlyRises(column: Column): boolean {
  if (column.field.type !== 'integer' && column.field.type !== 'number') return false;
  let last = -Infinity;
  for (const batch of shortBatches(column)) {
    last = lastIfRising(batch, last);
    if (Number.isNaN(last)) return false;
  }
  return true;
}
