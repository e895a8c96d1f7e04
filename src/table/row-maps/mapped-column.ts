import type { BatchFile } from '../files/batch-file.js';
import { pickCells } from '../cells/cell-picker.js';
import type { CodedCells } from '../cells/cells.js';
import { ColumnData } from '../column-data.js';
import { MOST_BATCH_BYTES } from '../column-writer.js';
import { type HeldColumn, heldView, type HeldView, holdColumn } from '../files/held-column.js';
import { nullMask } from '../cells/null-mask.js';
import type { ReadBuffer } from '../cells/read-buffer.js';
import type { RowMap } from './row-map.js';
import { visitingOrder, type VisitingOrder } from './visiting-order.js';
import type { WrittenColumn } from '../files/written-column.js';

/** A file of up to this many rows stays in the processor's caches, in whatever order it is read. */
const CACHED_ROWS = 2 ** 16;

/** The index of the first of the ascending `rows` that is at least `row`. */
function firstFrom(rows: Int32Array, row: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A function of its own, as V8 keeps deoptimizing a long loop that has code after it. */
function shiftRows(rows: Int32Array, firstRow: number, to: Int32Array): void {
  for (let i = 0; i < rows.length; i++) to[i] = rows[i] - firstRow;
}

function pickCodes(codes: Int32Array, rows: Int32Array, firstRow: number, to: Int32Array): void {
  for (let i = 0; i < rows.length; i++) to[i] = codes[rows[i] - firstRow];
}

/** The rows that a selection keeps of one batch of the base, which starts at `firstRow`. */
function select(batch: CodedCells, firstRow: number, rows: Int32Array, to: Int32Array): CodedCells {
  const { entries, codes } = batch;
  const [start, end] = [rows[0] - firstRow, rows[rows.length - 1] - firstRow + 1];
  if (codes === undefined && end - start === rows.length) {
    return { entries: entries.slice(start, end), codes };
  }
  if (codes === undefined) shiftRows(rows, firstRow, to);
  else pickCodes(codes, rows, firstRow, to);
  return { entries, codes: to };
}

function pickHeld(view: HeldView, rows: Int32Array, to: Int32Array): CodedCells {
  const { codes } = view.held;
  const nullCode = view.entries.length;
  if (codes === undefined)
    for (let i = 0; i < rows.length; i++) to[i] = rows[i] < 0 ? nullCode : rows[i];
  else for (let i = 0; i < rows.length; i++) to[i] = rows[i] < 0 ? nullCode : codes[rows[i]];
  return { entries: to.includes(nullCode) ? view.entriesAndNull : view.entries, codes: to };
}

function pickInFileOrder(
  view: HeldView,
  { rows, places }: VisitingOrder,
  buffer: ReadBuffer,
): CodedCells {
  const to = buffer.takeCodes(2 * rows.length);
  const [fetched, codes] = [to.subarray(0, rows.length), to.subarray(rows.length)];
  if (view.held.codes === undefined) {
    const entries = buffer.emptyEntries();
    pickCells(view.entries, rows, entries);
    return { entries: entries.view(), codes: places };
  }
  const { entries } = pickHeld(view, rows, fetched);
  for (let i = 0; i < places.length; i++) codes[i] = fetched[places[i]];
  return { entries, codes };
}

/** The batches of the map, each cut further where its cells would be too many bytes. */
function startsWithinSize({ offsets, codes, longest }: HeldColumn, map: RowMap): readonly number[] {
  const { starts } = map;
  if (longest * starts[1] <= 2 * MOST_BATCH_BYTES) return starts;
  const [{ rows }, cut] = [map, [0]];
  for (let row = 0, next = 1, bytes = 0; row < rows.length; row++) {
    const entry = codes?.[rows[row]] ?? rows[row];
    if (entry >= 0) bytes += offsets[entry + 1] - offsets[entry];
    if (row + 1 === starts[next]) next++;
    else if (bytes < MOST_BATCH_BYTES) continue;
    cut.push(row + 1);
    bytes = 0;
  }
  return cut;
}

/**
 * A column's file seen through a row map. If the map only leaves rows out, each batch comes from
 * one batch of the file. For any other map the file is held in memory while it is read.
 */
export class MappedColumn extends ColumnData {
  readonly rowCount: number;
  readonly hash: string;
  readonly plainSize: number;
  readonly repeatsEntries: boolean;
  readonly files: readonly BatchFile[];
  private knownStarts: readonly number[] | undefined;

  /**
   * @param countedNulls Given if it is known. Otherwise the nulls are counted when first asked for.
   * @param lent The file's cells, if another thread holds them already.
   */
  constructor(
    readonly base: WrittenColumn,
    readonly map: RowMap,
    public countedNulls?: number,
    private readonly lent?: HeldColumn,
  ) {
    super();
    this.rowCount = map.rowCount;
    this.hash = `${base.hash}@${map.hash}`;
    this.plainSize = (base.plainSize * map.rowCount) / Math.max(base.rowCount, 1);
    this.repeatsEntries = base.repeatsEntries || map.rowCount > 2 * base.rowCount;
    this.files = [base.file, ...map.files];
  }

  get nullCount(): number {
    return (this.countedNulls ??= this.countNulls());
  }

  get starts(): readonly number[] {
    const { base, map } = this;
    return (this.knownStarts ??= map.isSelection
      ? [...new Set(base.starts.map((start) => firstFrom(map.rows, start)))]
      : startsWithinSize(this.hold(), map));
  }

  readCoded(batch: number, buffer: ReadBuffer): CodedCells {
    const { base, map, starts } = this;
    const rows = map.rows.subarray(starts[batch], starts[batch + 1]);
    if (map.isSelection) {
      const from = base.batchOf(rows[0]);
      const cells = base.readCoded(from, buffer);
      return select(cells, base.starts[from], rows, buffer.takeCodes(rows.length));
    }
    const view = heldView(buffer, base, () => this.hold());
    if (base.rowCount <= CACHED_ROWS) return pickHeld(view, rows, buffer.takeCodes(rows.length));
    const order = visitingOrder(map, starts[batch], starts[batch + 1], base.rowCount);
    return pickInFileOrder(view, order, buffer);
  }

  /** The file's cells in memory, which only a map that is no selection needs. */
  hold(): HeldColumn {
    return this.lent ?? holdColumn(this.base, this.rowCount);
  }

  private countNulls(): number {
    const [mask, { rows }] = [nullMask(this.base), this.map];
    let count = 0;
    for (let i = 0; i < rows.length; i++) count += rows[i] < 0 ? 1 : mask[rows[i]];
    return count;
  }
}

/** The column as its file has it, without a row map. */
export const baseOf = (data: ColumnData): WrittenColumn =>
  data instanceof MappedColumn ? data.base : (data as WrittenColumn);

export const mapOf = (data: ColumnData): RowMap | undefined =>
  data instanceof MappedColumn ? data.map : undefined;
