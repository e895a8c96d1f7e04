/** Pairs the rows of two tables by their hashes. */
import { NO_ROW } from '../../table/row-maps/gather.js';
import { RowList } from '../../table/row-maps/row-list.js';

export class Pairing {
  /** For each row of the new table, its row in the old one, or `NO_ROW` if it was added. */
  readonly origins: Int32Array;
  private readonly isTaken: Uint8Array;
  size = 0;

  constructor(rowsBefore: number, rowsAfter: number) {
    this.origins = new Int32Array(rowsAfter).fill(NO_ROW);
    this.isTaken = new Uint8Array(rowsBefore);
  }

  static inPlace(rowCount: number): Pairing {
    const pairing = new Pairing(rowCount, rowCount);
    for (let row = 0; row < rowCount; row++) pairing.link(row, row);
    return pairing;
  }

  /** Whether every row of the shorter table has its partner. */
  get isFull(): boolean {
    return this.size === Math.min(this.origins.length, this.isTaken.length);
  }

  link(before: number, after: number): void {
    this.origins[after] = before;
    this.isTaken[before] = 1;
    this.size++;
  }

  unlink(after: number): void {
    this.isTaken[this.origins[after]] = 0;
    this.origins[after] = NO_ROW;
    this.size--;
  }

  removed(): Int32Array {
    return indexesOf(this.isTaken, 0);
  }

  added(): Int32Array {
    return indexesOf(this.origins, NO_ROW);
  }

  /** Pairs all rows of the shorter table if the longer has them in order, as after a filter. */
  linkSubsequence(before: Float64Array, after: Float64Array): void {
    const grew = after.length > before.length;
    const [short, long] = grew ? [before, after] : [after, before];
    const places = new RowList();
    for (let row = 0; row < long.length && places.length < short.length; row++) {
      if (long[row] === short[places.length]) places.push(row);
    }
    if (places.length < short.length) return;
    places.finish().forEach((place, row) => {
      this.link(grew ? row : place, grew ? place : row);
    });
  }

  /**
   * Pairs the unpaired rows whose hashes are equal. Rows with the same hash pair in their order.
   */
  linkEqual(before: Float64Array, after: Float64Array): void {
    const [removed, added] = [this.removed(), this.added()];
    const mask = 2 ** Math.ceil(Math.log2(1.5 * removed.length + 2)) - 1;
    // A hash table. `owners` has a row with each slot's hash, and `heads` the first such row still
    // unpaired.
    const [owners, heads] = [0, 1].map(() => new Int32Array(mask + 1).fill(NO_ROW));
    const next = new Int32Array(before.length);
    const slotOf = (hash: number): number => {
      let slot = hash & mask;
      while (owners[slot] !== NO_ROW && before[owners[slot]] !== hash) slot = (slot + 1) & mask;
      return slot;
    };
    for (const row of removed.reverse()) {
      const slot = slotOf(before[row]);
      next[row] = heads[slot];
      owners[slot] = heads[slot] = row;
    }
    for (const row of added) {
      const slot = slotOf(after[row]);
      const origin = heads[slot];
      if (origin === NO_ROW) continue;
      heads[slot] = next[origin];
      this.link(origin, row);
    }
  }

  /** Pairs two unpaired rows if the rows just before them are paired with each other. */
  linkNeighbours(): void {
    for (const row of this.added()) {
      const origin = row === 0 ? 0 : this.origins[row - 1] + 1;
      if ((row === 0 || origin > 0) && this.isTaken[origin] === 0) this.link(origin, row);
    }
  }
}

function indexesOf(items: Uint8Array | Int32Array, wanted: number): Int32Array {
  const rows = new RowList();
  for (let row = 0; row < items.length; row++) if (items[row] === wanted) rows.push(row);
  return rows.finish();
}
