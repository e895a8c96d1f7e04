import { hashCell } from '../../table/cell-hash.js';
import type { ColumnData } from '../../table/column-data.js';

/** This many registers give a standard error of 0.4%. */
const REGISTERS = 2 ** 16;

/** The number of different texts among the cells that are not null, by HyperLogLog. */
export function estimateDistinct(data: ColumnData): number {
  const ranks = new Uint8Array(REGISTERS);
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++) {
      if (cells.isNull(i)) continue;
      const hash = hashCell(cells, i);
      const register = (hash / 2 ** 32) & (REGISTERS - 1);
      ranks[register] = Math.max(ranks[register], Math.clz32(hash) + 1);
    }
  }
  const estimate = (0.7213 * REGISTERS ** 2) / ranks.reduce((sum, rank) => sum + 2 ** -rank, 0);
  const empty = ranks.reduce((sum, rank) => sum + (rank === 0 ? 1 : 0), 0);
  const isFew = estimate < 2.5 * REGISTERS && empty > 0;
  const found = isFew ? REGISTERS * Math.log(REGISTERS / empty) : estimate;
  return Math.min(Math.round(found), data.rowCount - data.nullCount);
}
