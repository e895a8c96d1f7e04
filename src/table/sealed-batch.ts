import { encodeBatch } from './arrow.js';
import type { Cells } from './cells.js';
import { contentHash } from './hash.js';

/** A batch as it goes into a column file. It is plain data, so any thread can make it. */
export interface SealedBatch {
  readonly rows: number;
  readonly nulls: number;
  readonly hash: string;
  /** Its bytes. They may share the buffers of the cells. */
  readonly parts: readonly Uint8Array[];
}

function countNulls({ nulls }: Cells): number {
  let total = 0;
  if (nulls !== undefined) for (let i = 0; i < nulls.length; i++) total += nulls[i];
  return total;
}

/** Encodes and hashes cells that start at offset 0. */
export function sealBatch(cells: Cells): SealedBatch {
  const nulls = countNulls(cells);
  const parts = encodeBatch(cells, nulls);
  return { rows: cells.length, nulls, hash: contentHash(...parts), parts };
}
