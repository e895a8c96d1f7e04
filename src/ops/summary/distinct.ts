import { entryKey } from '../../schema/row-keys/cell-key.js';
import { hashBytes } from '../../table/cell-hash.js';
import { EntryCursor } from '../../table/entry-cursor.js';
import type { Column } from '../../table/resource.js';
import { KeyBuffer } from '../../values/key/buffer.js';

/** This many registers give a standard error of 0.4%. */
const REGISTERS = 2 ** 16;

/** The number of different values among the cells that are not null, by HyperLogLog. */
export function estimateDistinct(column: Column): number {
  const { data } = column;
  const [writeKey, key, cursor] = [entryKey(column), new KeyBuffer(), new EntryCursor(data)];
  const ranks = new Uint8Array(REGISTERS);
  for (let row = 0, { rowCount } = data; row < rowCount; row++) {
    const i = cursor.seek(row);
    if (cursor.entries.isNull(i)) continue;
    key.length = 0;
    writeKey(cursor.entries, i, key);
    const hash = hashBytes(key.bytes, 0, key.length);
    const register = (hash / 2 ** 32) & (REGISTERS - 1);
    ranks[register] = Math.max(ranks[register], Math.clz32(hash) + 1);
  }
  const estimate = (0.7213 * REGISTERS ** 2) / ranks.reduce((sum, rank) => sum + 2 ** -rank, 0);
  const empty = ranks.reduce((sum, rank) => sum + (rank === 0 ? 1 : 0), 0);
  const isFew = estimate < 2.5 * REGISTERS && empty > 0;
  const found = isFew ? REGISTERS * Math.log(REGISTERS / empty) : estimate;
  return Math.min(Math.round(found), data.rowCount - data.nullCount);
}
