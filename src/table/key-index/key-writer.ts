import type { KeyBuffer } from '../../values/key/buffer.js';

/** Adds the key of a row to `out`. It is fastest when asked for the rows in order. */
export type KeyWriter = (row: number, out: KeyBuffer) => void;

/** The same keys in the opposite order. */
export function descendingKey(write: KeyWriter): KeyWriter {
  return (row, out) => {
    const start = out.length;
    write(row, out);
    out.invert(start);
  };
}

/** Keys that compare by the first part, then among ties by the second, and so on. */
export function compoundKey(parts: readonly KeyWriter[]): KeyWriter {
  if (parts.length === 1) return parts[0];
  return (row, out) => {
    for (let i = 0; i < parts.length; i++) parts[i](row, out);
  };
}
