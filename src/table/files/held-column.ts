/** Columns that are whole in memory, because a row map reads them out of order. */
import { Cells } from '../cells/cells.js';
import type { ReadBuffer } from '../cells/read-buffer.js';
import type { WrittenColumn } from './written-column.js';

/** Past this many bytes, the columns of earlier tables are let go when another table is read. */
const KEPT_BYTES = 2 ** 27;

/** The entries of all a file's batches. It is plain data in shared memory, so threads need no copy. */
export interface HeldColumn {
  /** After the file's entries comes one more, an empty null, which is what `NO_ROW` shows. */
  readonly offsets: Int32Array;
  readonly bytes: Uint8Array;
  readonly nulls: Uint8Array;
  readonly hasNulls: boolean;
  /** The entry of each row. Absent if each row is an entry of its own. */
  readonly codes: Int32Array | undefined;
  /** The length of the longest entry. */
  readonly longest: number;
}

/** The bytes that `holdColumn` takes. */
export function heldSize({ info, rowCount, repeatsEntries }: WrittenColumn): number {
  return info.size + (repeatsEntries ? 2 : 1) * rowCount;
}

/** Returns the length of the longest cell. */
function copyOffsets(from: Int32Array, to: Int32Array, at: number): number {
  const shift = to[at] - from[0];
  let longest = 0;
  for (let i = 1; i < from.length; i++) {
    to[at + i] = from[i] + shift;
    if (from[i] - from[i - 1] > longest) longest = from[i] - from[i - 1];
  }
  return longest;
}

function copyCodes(from: Int32Array, to: Int32Array, at: number, shift: number): void {
  for (let i = 0; i < from.length; i++) to[at + i] = from[i] + shift;
}

function readAll(column: WrittenColumn): HeldColumn {
  // These sizes are upper bounds. Pages that are never written take no memory.
  const { rowCount, info, starts } = column;
  const offsets = new Int32Array(new SharedArrayBuffer(4 * (rowCount + 2)));
  const bytes = Buffer.from(new SharedArrayBuffer(info.size));
  const nulls = new Uint8Array(new SharedArrayBuffer(rowCount + 1));
  const codes = column.repeatsEntries
    ? new Int32Array(new SharedArrayBuffer(4 * rowCount))
    : undefined;
  let [batch, count, longest] = [0, 0, 0];
  for (const { entries, codes: own } of column.codedBatches()) {
    longest = Math.max(longest, copyOffsets(entries.offsets, offsets, count));
    const [start, end] = [offsets[count], offsets[count + entries.length]];
    // `fill` writes to shared memory much faster than `set` does.
    if (end > start) bytes.fill(entries.bytes.subarray(entries.offsets[0]), start, end);
    if (entries.nulls !== undefined) nulls.set(entries.nulls, count);
    if (codes !== undefined && own !== undefined) copyCodes(own, codes, starts[batch++], count);
    count += entries.length;
  }
  offsets[count + 1] = offsets[count];
  nulls[count] = 1;
  const hasNulls = column.nullCount > 0;
  return { offsets: offsets.subarray(0, count + 2), bytes, nulls, hasNulls, codes, longest };
}

/**
 * The entries of a held column. The extra null at the end is optional, so that a column without
 * nulls needs no null checks.
 */
function heldEntries(held: HeldColumn, withLastNull: boolean): Cells {
  const { offsets, bytes, nulls, hasNulls } = held;
  const text = Buffer.from(bytes.buffer, 0, offsets[offsets.length - 1]);
  const count = offsets.length - (withLastNull ? 1 : 2);
  const anyNulls = hasNulls || withLastNull ? nulls.subarray(0, count) : undefined;
  return new Cells(offsets.subarray(0, count + 1), text, anyNulls);
}

let kept = new WeakMap<WrittenColumn, HeldColumn>();
let keptBytes = 0;
let latestRowCount = 0;

/**
 * Reads the column, unless an earlier step of this process has.
 * @param tableRows The row count of the table that is being read, which tells it from others.
 */
export function holdColumn(column: WrittenColumn, tableRows: number): HeldColumn {
  let held = kept.get(column);
  if (held !== undefined) return held;
  if (tableRows !== latestRowCount && keptBytes > KEPT_BYTES)
    [kept, keptBytes] = [new WeakMap(), 0];
  kept.set(column, (held = readAll(column)));
  keptBytes += heldSize(column);
  latestRowCount = tableRows;
  return held;
}

/** What one reader has of a held column. Its entries stay the same objects from batch to batch. */
export interface HeldView {
  readonly held: HeldColumn;
  readonly entries: Cells;
  readonly entriesAndNull: Cells;
}

const views = new WeakMap<ReadBuffer, HeldView & { readonly column: WrittenColumn }>();

/**
 * A reader keeps its view for as long as it lives. Otherwise two tables that are read in turn could
 * keep evicting each other from memory.
 */
export function heldView(
  reader: ReadBuffer,
  column: WrittenColumn,
  hold: () => HeldColumn,
): HeldView {
  let view = views.get(reader);
  if (view?.column === column) return view;
  const held = hold();
  view = {
    column,
    held,
    entries: heldEntries(held, false),
    entriesAndNull: heldEntries(held, true),
  };
  views.set(reader, view);
  return view;
}
