/** Finds which row became which when no key says so. */
import type { Host } from '../../base/host.js';
import { hashCell, hashRows, sameCell } from '../../table/cells/cell-hash.js';
import type { ColumnData } from '../../table/column-data.js';
import { CellCursor } from '../../table/cursor.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { eachChange } from './cells.js';
import { type FieldPair, isShared } from './fields.js';
import { Pairing } from './pairing.js';

/** How many unpaired rows are sampled to find the fields that did not change. */
const PROBES = 10_000;

type Sizes = readonly [before: number, after: number];
type Memory = Pick<Host, 'memory'>;

function hashSides(pairs: readonly FieldPair[], sizes: Sizes): [Float64Array, Float64Array] {
  const [before, after] = (['before', 'after'] as const).map((side, i) =>
    hashRows(
      pairs.map((pair) => pair[side].data),
      sizes[i],
    ),
  );
  return [before, after];
}

/** A number that does not depend on the order of the cells. */
function checksum(data: ColumnData): number {
  let sum = 0;
  for (const cells of data)
    for (let i = 0; i < cells.length; i++) sum = (sum + hashCell(cells, i)) | 0;
  return sum;
}

/**
 * Whether neighbouring cells differ so often that moving rows would almost surely change the
 * column.
 */
function isVaried(data: ColumnData): boolean {
  const cells = data.read(0);
  let steps = 0;
  for (let i = 1; i < cells.length; i++) if (!sameCell(cells, i - 1, cells, i)) steps++;
  return 2 * steps >= cells.length;
}

/** Tells, without reading the shared columns through, that a step changed cells where they stood. */
function stayedInPlace(pairs: readonly FieldPair[]): boolean {
  const changed = pairs.filter((pair) => !isShared(pair));
  if (changed.length === 0) return true;
  return (
    pairs.some((pair) => isShared(pair) && isVaried(pair.after.data)) &&
    changed.some(({ before, after }) => checksum(before.data) !== checksum(after.data))
  );
}

function eachHash(data: ColumnData, rows: Int32Array, visit: (hash: number) => void): void {
  const cursor = new CellCursor(data);
  for (const row of rows) {
    const i = cursor.seek(row);
    visit(hashCell(cursor.cells, i));
  }
}

/**
 * The fields that seem unchanged: those in which the unpaired rows most often find their value in
 * the other table.
 */
function steadyFields(pairs: readonly FieldPair[], pairing: Pairing): FieldPair[] {
  const rows = { before: pairing.removed(), after: pairing.added() };
  const [few, many] =
    rows.before.length < rows.after.length
      ? (['before', 'after'] as const)
      : (['after', 'before'] as const);
  const shares = pairs.map((pair) => {
    const wanted = new Set<number>();
    eachHash(pair[few].data, rows[few].subarray(0, PROBES), (hash) => wanted.add(hash));
    const total = wanted.size;
    eachHash(pair[many].data, rows[many], (hash) => wanted.delete(hash));
    return 1 - wanted.size / total;
  });
  // The best field may be a constant, which cannot pair rows, so also take those that are nearly as
  // good.
  const best = shares.reduce((most, share) => Math.max(most, share), 0);
  return pairs.filter((_, i) => shares[i] > 0 && shares[i] >= 0.9 * best);
}

/**
 * Unpairs the rows that differ in more than half their cells. Returns the number of changed cells
 * in the rest.
 */
function partUnlike(pairs: readonly FieldPair[], pairing: Pairing, host: Memory): number {
  const changes = new Uint16Array(pairing.origins.length);
  eachChange(pairs, pairing.origins, host, (_, row) => changes[row]++);
  let kept = 0;
  for (let row = 0; row < changes.length; row++) {
    if (2 * changes[row] > pairs.length + (pairs.length > 2 ? 1 : 0)) pairing.unlink(row);
    else kept += changes[row];
  }
  return kept;
}

/** Pairs the rows that are alike though not equal, and gives the number of cells that differ. */
function linkAlike(
  pairs: readonly FieldPair[],
  pairing: Pairing,
  sizes: Sizes,
  host: Memory,
): number {
  const steady = steadyFields(pairs, pairing);
  if (steady.length > 0) pairing.linkEqual(...hashSides(steady, sizes));
  const changed = partUnlike(pairs, pairing, host);
  if (pairing.isFull) return changed;
  pairing.linkNeighbours();
  return partUnlike(pairs, pairing, host);
}

function jumpsBack(origins: Int32Array): number {
  let [jumps, last] = [0, 0];
  for (const origin of origins) {
    if (origin === NO_ROW) continue;
    if (origin < last) jumps++;
    last = origin;
  }
  return jumps;
}

/**
 * Equal rows pair first, wherever they are, and then rows that are alike. Tables of one length
 * are compared row by row instead if that takes no more changes to explain.
 */
export function alignRows(pairs: readonly FieldPair[], sizes: Sizes, host: Memory): Pairing {
  const [rowsBefore, rowsAfter] = sizes;
  const isSameLength = rowsBefore === rowsAfter;
  if (isSameLength && (rowsAfter === 0 || stayedInPlace(pairs))) return Pairing.inPlace(rowsAfter);
  const pairing = new Pairing(rowsBefore, rowsAfter);
  if (pairs.length === 0) return pairing;
  const hashes = hashSides(pairs, sizes);
  pairing.linkSubsequence(...hashes);
  if (!pairing.isFull) pairing.linkEqual(...hashes);
  if (pairing.isFull) return pairing;
  const changed = linkAlike(pairs, pairing, sizes, host);
  if (!isSameLength) return pairing;
  const inPlace = Pairing.inPlace(rowsAfter);
  let changedInPlace = 0;
  eachChange(pairs, inPlace.origins, host, () => changedInPlace++);
  const cost = changed + (rowsAfter - pairing.size) * pairs.length + jumpsBack(pairing.origins);
  return changedInPlace <= cost ? inPlace : pairing;
}
