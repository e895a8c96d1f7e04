/**
 * A sorted table shows its files out of order, so each cell that is read costs a cache miss. Work
 * that makes one thing of each whole row can go in the files' order, and then move only its results.
 */
import type { ColumnData } from '../column-data.js';
import { heldSize } from '../files/held-column.js';
import { MappedColumn } from './mapped-column.js';
import { isSelection, RowMap } from './row-map.js';
import { takeColumns } from './take.js';

/** The columns under one map must have this share of the table's bytes, as the others lose their order. */
const LEAST_SHARE = 2 / 3;
/** The results are held in place of the files, and may take this many times their memory. */
const MOST_GROWTH = 2;
const MOST_BYTES = 2 ** 29;

export interface FileOrder {
  /** The table's rows, in the order of its files. They are for reading only. */
  readonly columns: readonly ColumnData[];
  /** For each of those, its number in the table. All threads can read it. */
  readonly tableRows: Int32Array;
}

const sizeOf = (columns: readonly ColumnData[]): number =>
  columns.reduce((sum, { plainSize }) => sum + plainSize, 0);

/** The columns under the map that most of the table's bytes are seen through, if there is one. */
function mainFamily(columns: readonly ColumnData[]): MappedColumn[] {
  const families = new Map<string, MappedColumn[]>();
  for (const data of columns) {
    if (!(data instanceof MappedColumn)) continue;
    if (!families.has(data.map.hash)) families.set(data.map.hash, []);
    families.get(data.map.hash)?.push(data);
  }
  return [...families.values()].find((each) => sizeOf(each) >= LEAST_SHARE * sizeOf(columns)) ?? [];
}

/**
 * The inverse of the map: for each row of the files, 1 plus the table's row that shows it, or 0.
 * Returns undefined if the map repeats a row or has a `NO_ROW`.
 */
function shownBy({ rows }: RowMap, fileRows: number): Int32Array | undefined {
  const showers = new Int32Array(fileRows);
  for (let row = 0; row < rows.length; row++) {
    if (rows[row] < 0 || showers[rows[row]] !== 0) return undefined;
    showers[rows[row]] = row + 1;
  }
  return showers;
}

function listShown(showers: Int32Array, order: Int32Array): void {
  for (let i = 0, count = 0; count < order.length; i++) {
    order[count] = showers[i] - 1;
    count += Math.min(showers[i], 1);
  }
}

/**
 * The columns in this order, if that makes each a selection of its file. No map is written: each
 * keeps the files of its old one and gets new rows in memory, so the columns must never be saved.
 */
function asSelections(columns: readonly ColumnData[], order: Int32Array): ColumnData[] | undefined {
  const maps = new Map<string, RowMap>();
  const selections: ColumnData[] = [];
  for (const data of columns) {
    if (!(data instanceof MappedColumn)) return undefined;
    const { hash, files } = data.map;
    if (!maps.has(hash)) {
      const rows = data.map.follow(order);
      if (!isSelection(rows)) return undefined;
      maps.set(hash, new RowMap(files, rows, true));
    }
    selections.push(new MappedColumn(data.base, maps.get(hash) as RowMap));
  }
  return selections;
}

/** Returns undefined if the table is in that order already, or if going by it would not pay. */
export function inFileOrder(columns: readonly ColumnData[]): FileOrder | undefined {
  const family = mainFamily(columns);
  if (family.length === 0 || family[0].map.isSelection) return undefined;
  const held = family.reduce((sum, { base }) => sum + heldSize(base), 0);
  if (sizeOf(columns) > Math.min(MOST_BYTES, MOST_GROWTH * held)) return undefined;
  const { map } = family[0];
  const showers = shownBy(map, family[0].base.rowCount);
  if (showers === undefined) return undefined;
  const order = new Int32Array(new SharedArrayBuffer(4 * map.rowCount));
  listShown(showers, order);
  return {
    columns:
      asSelections(columns, order) ??
      takeColumns(columns, order, { width: columns.length, memory: Infinity }),
    tableRows: order,
  };
}
