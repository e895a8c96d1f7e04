/** Takes rows from columns: through a row map where it can, and by copying cells where that pays. */
import type { ColumnData } from '../column-data.js';
import { batchRows } from '../column-writer.js';
import { Gather, type GatherOptions, NO_ROW } from './gather.js';
import { heldSize } from '../files/held-column.js';
import { baseOf, mapOf, MappedColumn } from './mapped-column.js';
import { isSelection, RowMap } from './row-map.js';
import type { WrittenColumn } from '../files/written-column.js';

/**
 * If a map keeps less than this share of its file, reads would skip most of what they load, so we
 * copy.
 */
const SMALL_SHARE = 1 / 16;
/** Even a small share is copied only if the copy is no larger than a map of all the base's rows. */
const MAP_BYTES_PER_ROW = 4;
/** The bytes that a step may write as maps: so many for each row, but at least `least` in all. */
const MAPS_BUDGET = { bytesPerRow: 8, least: 2 ** 14 };
/** Offsets are 32-bit, which bounds a column that is held in memory. */
const MOST_HELD = 2 ** 30;

/** Columns that are seen through one map, or through none, and the rows wanted of their files. */
interface Family {
  readonly members: readonly ColumnData[];
  readonly former: RowMap | undefined;
  readonly baseRows: Int32Array;
}

function familiesOf(columns: readonly ColumnData[], rows: Int32Array): Family[] {
  const families = new Map<string | undefined, Family & { members: ColumnData[] }>();
  for (const data of new Set(columns)) {
    const map = mapOf(data);
    const family = families.get(map?.hash);
    if (family !== undefined) family.members.push(data);
    else
      families.set(map?.hash, {
        members: [data],
        former: map,
        baseRows: map?.follow(rows) ?? rows,
      });
  }
  return [...families.values()];
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/**
 * The families whose cells are copied instead of mapped: those that keep a small part of their
 * files, and those whose files would not fit in memory to be read out of order.
 */
function familiesToCopy(families: readonly Family[], memory: number): Family[] {
  // The other half of the budget is for the work of the step that reads them.
  let room = memory / 2;
  return families.filter(({ members, baseRows }) => {
    const bases = members.map(baseOf);
    if (baseRows.length === 0) return true;
    const rowCount = Math.max(...bases.map((base) => base.rowCount));
    const share = baseRows.length / rowCount;
    const copySize = share * sum(bases.map(({ info }) => info.size));
    if (share < SMALL_SHARE && copySize <= MAP_BYTES_PER_ROW * rowCount) return true;
    if (isSelection(baseRows)) return false;
    const sizes = bases.map(heldSize);
    if (sum(sizes) > room || sizes.some((size) => size > MOST_HELD)) return true;
    room -= sum(sizes);
    return false;
  });
}

const ownMaps = new WeakMap<Int32Array, RowMap>();

/** The rows that a step takes, as a map. It is written once, for the columns and the trace alike. */
export function ownMap(rows: Int32Array, width = 1): RowMap {
  const map = ownMaps.get(rows) ?? RowMap.write(rows, batchRows(width));
  ownMaps.set(rows, map);
  return map;
}

type Taker = (base: WrittenColumn) => ColumnData;

function copier({ baseRows }: Family, options: GatherOptions): Taker {
  const gather = new Gather(baseRows, options);
  return (base) => gather.from(base);
}

/**
 * The new map of each family. A family's old map and the step's are normally composed into one
 * file, so that reads need not do it. But a table gains a family each time that fields are added
 * between such steps, and each map costs disk. Once the budget is spent, a family keeps its old
 * files and gets the step's map as one more. The families with the most files are composed first.
 */
function newMaps(
  families: readonly Family[],
  rows: Int32Array,
  width: number,
): Map<Family, RowMap> {
  const own = (): RowMap => ownMap(rows, width);
  const budget = Math.max(MAPS_BUDGET.bytesPerRow * rows.length, MAPS_BUDGET.least);
  const depth = ({ former }: Family): number => former?.files.length ?? 0;
  const maps = new Map<Family, RowMap>();
  let [spent, largest] = [0, 0];
  for (const family of families.toSorted((a, b) => depth(b) - depth(a))) {
    const { former, baseRows } = family;
    if (former === undefined) maps.set(family, own());
    else if (spent > 0 && own().size + spent + largest > budget) {
      maps.set(family, new RowMap([...former.files, ...own().files], baseRows));
    } else {
      const composed = RowMap.write(baseRows, batchRows(width));
      maps.set(family, composed);
      spent += composed.size;
      largest = Math.max(largest, composed.size);
    }
  }
  return maps;
}

function mapper({ baseRows }: Family, map: RowMap): Taker {
  const hasGaps = baseRows.includes(NO_ROW);
  return (base) => new MappedColumn(base, map, base.nullCount === 0 && !hasGaps ? 0 : undefined);
}

function takeEach(
  columns: readonly ColumnData[],
  families: readonly Family[],
  takerOf: (family: Family) => Taker,
): ColumnData[] {
  const taken = new Map<ColumnData, ColumnData>();
  for (const family of families) {
    const take = takerOf(family);
    for (const data of family.members) taken.set(data, take(baseOf(data)));
  }
  return columns.map((data) => taken.get(data) as ColumnData);
}

/** The cells at `rows` of each column of one table. `NO_ROW` gives an empty null. The result may keep `rows`, so the caller must not change them. */
export function takeColumns(
  columns: readonly ColumnData[],
  rows: Int32Array,
  options: GatherOptions,
): ColumnData[] {
  const families = familiesOf(columns, rows);
  const copied = familiesToCopy(families, options.memory);
  const maps = newMaps(
    families.filter((family) => !copied.includes(family)),
    rows,
    options.width,
  );
  return takeEach(columns, families, (family) => {
    const map = maps.get(family);
    return map === undefined ? copier(family, options) : mapper(family, map);
  });
}

/** A few rows of each column, to look at. Only the batches that hold them are read. */
export function peekColumns(columns: readonly ColumnData[], rows: Int32Array): ColumnData[] {
  const options = { width: columns.length, memory: Infinity };
  return takeEach(columns, familiesOf(columns, rows), (family) => copier(family, options));
}
