import type { Host } from '../../base/host.js';
import type { KeyWriter } from '../../table/key-index/key-writer.js';
import { KeyBuffer } from '../../values/key/buffer.js';
import { SORT_BYTES_PER_ROW, sortKeys } from '../../table/key-index/key-sort.js';

/** Offsets are 32-bit. */
const MOST_KEY_BYTES = 2 ** 30;

function sortInMemory(key: KeyWriter, rowCount: number, memory: number): Int32Array | undefined {
  // The keys get only half of what is left, because a buffer is copied when it grows.
  const room = Math.min(MOST_KEY_BYTES, (memory - rowCount * SORT_BYTES_PER_ROW) / 2);
  const keys = new KeyBuffer();
  const offsets = new Int32Array(rowCount + 1);
  for (let row = 0; row < rowCount; row++) {
    key(row, keys);
    if (keys.length > room) return undefined;
    offsets[row + 1] = keys.length;
  }
  return sortKeys(keys.bytes, offsets);
}

/** The row numbers in the order of their keys. Rows with equal keys stay in their order. */
export async function rowOrder(
  key: KeyWriter,
  rowCount: number,
  host: Pick<Host, 'memory'>,
): Promise<Int32Array> {
  const rows = sortInMemory(key, rowCount, host.memory);
  return rows ?? (await import('./on-disk.js')).sortOnDisk(key, rowCount, host);
}
