/** Takes rows from columns: through a row map where it can, and by copying cells where that pays. */
import type { ColumnData } from './column-data.js';
import { batchRows } from './column-writer.js';
import { Gather, type GatherOptions, NO_ROW } from './gather.js';
import { heldSize } from './held-column.js';
import { MappedColumn } from './mapped-column.js';
import { isSelection, RowMap } from './row-map.js';
import type { WrittenColumn } from './written-column.js';

/** A map that keeps less than this share of its base would make reads pass over much for little. */
const SMALL_SHARE = 1 / 16;
/** Even a small share is copied only if the copy is no larger than a map of all the base's rows. */
const MAP_BYTES_PER_ROW = 4;
/** Offsets are 32-bit, which bounds a column that is held in memory. */
const MOST_HELD = 2 ** 30;

/** Columns that are seen through one map, or through none, and the rows wanted of their files. */
interface Family {
  readonly members: readonly ColumnData[];
  readonly baseRows: Int32Array;
}

const baseOf = (data: ColumnData): WrittenColumn =>
  data instanceof MappedColumn ? data.base : (data as WrittenColumn);

/** Composing the maps here means that no read ever goes through more than one. */
function familiesOf(columns: readonly ColumnData[], rows: Int32Array): Family[] {
  const families = new Map<string | undefined, { members: ColumnData[]; baseRows: Int32Array }>();
  for (const data of new Set(columns)) {
    const map = data instanceof MappedColumn ? data.map : undefined;
    const family = families.get(map?.hash);
    if (family !== undefined) family.members.push(data);
    else families.set(map?.hash, { members: [data], baseRows: map?.follow(rows) ?? rows.slice() });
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

type Taker = (base: WrittenColumn) => ColumnData;

function copier({ baseRows }: Family, options: GatherOptions): Taker {
  const gather = new Gather(baseRows, options);
  return (base) => gather.from(base);
}

function mapper({ baseRows }: Family, { width }: GatherOptions): Taker {
  const map = RowMap.write(baseRows, batchRows(width));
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

/** The cells at `rows` of each column of one table. `NO_ROW` gives an empty null. */
export function takeColumns(
  columns: readonly ColumnData[],
  rows: Int32Array,
  options: GatherOptions,
): ColumnData[] {
  const families = familiesOf(columns, rows);
  const copied = familiesToCopy(families, options.memory);
  return takeEach(columns, families, (family) =>
    (copied.includes(family) ? copier : mapper)(family, options),
  );
}

/** A few rows of each column, to look at. Only the batches that hold them are read. */
export function peekColumns(columns: readonly ColumnData[], rows: Int32Array): ColumnData[] {
  const options = { width: columns.length, memory: Infinity };
  return takeEach(columns, familiesOf(columns, rows), (family) => copier(family, options));
}
