/**
 * Fetching a large column's cells in a sorted table's order misses the processor's caches for each
 * one. So a batch's cells are fetched in about the order of their file, and put in place afterwards.
 */
import type { RowMap } from './row-map.js';

/** Rows are ordered only by which of this many stretches of the file they are in. */
const STRETCH_BITS = 12;
/** The columns of a table are read side by side, so each order is wanted several times in a row. */
const MOST_KEPT = 4;

export interface VisitingOrder {
  /** The batch's rows of the file, in the order in which to fetch them. `NO_ROW` comes first. */
  readonly rows: Int32Array;
  /** For each row of the batch, its place in `rows`. */
  readonly places: Int32Array;
}

function plan(wanted: Int32Array, fileRows: number): VisitingOrder {
  const shift = Math.max(0, 32 - Math.clz32(fileRows) - STRETCH_BITS);
  const next = new Int32Array(2 ** STRETCH_BITS + 2);
  for (let i = 0; i < wanted.length; i++) next[(wanted[i] >> shift) + 2]++;
  for (let stretch = 1; stretch < next.length; stretch++) next[stretch] += next[stretch - 1];
  const [rows, places] = [new Int32Array(wanted.length), new Int32Array(wanted.length)];
  for (let i = 0; i < wanted.length; i++) {
    rows[(places[i] = next[(wanted[i] >> shift) + 1]++)] = wanted[i];
  }
  return { rows, places };
}

const kept = new Map<string, VisitingOrder>();

/** For the rows of `map` from `start` up to `end`, in a file of `fileRows`. It must not be changed. */
export function visitingOrder(
  map: RowMap,
  start: number,
  end: number,
  fileRows: number,
): VisitingOrder {
  const key = `${map.hash} ${start} ${end}`;
  let order = kept.get(key);
  if (order !== undefined) return order;
  if (kept.size >= MOST_KEPT) kept.delete([...kept.keys()][0]);
  kept.set(key, (order = plan(map.rows.subarray(start, end), fileRows)));
  return order;
}
