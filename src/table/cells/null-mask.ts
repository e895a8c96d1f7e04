import type { ColumnData } from '../column-data.js';

/** One byte for each row, 1 for null. */
export function nullMask(data: ColumnData): Uint8Array {
  const mask = new Uint8Array(data.rowCount);
  if (data.nullCount === 0) return mask;
  let row = 0;
  for (const { entries, codes } of data.codedBatches()) {
    const { nulls } = entries;
    if (nulls !== undefined && codes === undefined) mask.set(nulls, row);
    else if (nulls !== undefined && codes !== undefined) {
      for (let i = 0; i < codes.length; i++) mask[row + i] = nulls[codes[i]];
    }
    row += (codes ?? entries).length;
  }
  return mask;
}
