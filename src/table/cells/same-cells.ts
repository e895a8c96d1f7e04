/** Whether columns hold the same cells, however each is stored. */
import { hashCell, sameCell } from './cell-hash.js';
import type { ColumnData } from '../column-data.js';
import { CellCursor, scan } from '../cursor.js';

const SAMPLE_ROWS = 64;

/** Equal hashes settle it. Otherwise the columns are read up to their first difference. */
export function haveSameCells(a: ColumnData, b: ColumnData): boolean {
  if (a.hash === b.hash) return true;
  if (a.rowCount !== b.rowCount) return false;
  for (const { length, columns } of scan([a, b], a.rowCount)) {
    for (let i = 0; i < length; i++) if (!sameCell(columns[0], i, columns[1], i)) return false;
  }
  return true;
}

function hashOfFirstCells(data: ColumnData): number {
  const cursor = new CellCursor(data);
  let hash = 0;
  for (let row = 0; row < Math.min(data.rowCount, SAMPLE_ROWS); row++) {
    const i = cursor.seek(row);
    hash = hashCell(cursor.cells, i, hash);
  }
  return hash;
}

/** Returns a function that gives two columns the same name just if they hold the same cells. */
export function namesByCells(): (data: ColumnData) => string {
  const names = new Map<string, string>();
  const alike = new Map<number, ColumnData[]>();
  return (data) => {
    let name = names.get(data.hash);
    if (name !== undefined) return name;
    const sample = hashOfFirstCells(data);
    const earlier = alike.get(sample) ?? [];
    const twin = earlier.find((other) => haveSameCells(other, data));
    if (twin === undefined) alike.set(sample, [...earlier, data]);
    names.set(data.hash, (name = (twin ?? data).hash));
    return name;
  };
}
