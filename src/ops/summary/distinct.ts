import { entryKey } from '../../schema/row-keys/cell-key.js';
import { hashBytes } from '../../table/cells/cell-hash.js';
import { EntryCursor } from '../../table/dictionaries/entry-cursor.js';
import type { Column } from '../../table/resource.js';
import { KeyBuffer } from '../../values/key/buffer.js';

/** This many registers give a standard error of 0.4%. */
const REGISTERS = 2 ** 16;
const MOST_RANK = 33;

/** Counts different values from their hashes, by HyperLogLog. */
export class DistinctEstimator {
  private readonly ranks = new Uint8Array(REGISTERS);

  /** Takes the two halves of a value's hash. */
  add(high: number, low: number): void {
    const register = high & (REGISTERS - 1);
    this.ranks[register] = Math.max(this.ranks[register], Math.clz32(low) + 1);
  }

  estimate(): number {
    const withRank = new Int32Array(MOST_RANK + 1);
    for (let register = 0; register < REGISTERS; register++) withRank[this.ranks[register]]++;
    const sum = withRank.reduce((total, registers, rank) => total + registers * 2 ** -rank, 0);
    const [estimate, empty] = [(0.7213 * REGISTERS ** 2) / sum, withRank[0]];
    const isFew = estimate < 2.5 * REGISTERS && empty > 0;
    return Math.round(isFew ? REGISTERS * Math.log(REGISTERS / empty) : estimate);
  }
}

/** About how many different values there are among the cells that are not null. */
export function estimateDistinct(column: Column): number {
  const { data } = column;
  const [writeKey, key, cursor] = [entryKey(column), new KeyBuffer(), new EntryCursor(data)];
  const distinct = new DistinctEstimator();
  for (let row = 0, { rowCount } = data; row < rowCount; row++) {
    const i = cursor.seek(row);
    if (cursor.entries.isNull(i)) continue;
    key.length = 0;
    writeKey(cursor.entries, i, key);
    const hash = hashBytes(key.bytes, 0, key.length);
    distinct.add(hash / 2 ** 32, hash);
  }
  return Math.min(distinct.estimate(), data.rowCount - data.nullCount);
}
