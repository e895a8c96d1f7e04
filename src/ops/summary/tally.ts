/** How often each value occurs in a column, in bounded memory. */
import { entryKey } from '../../schema/row-keys/cell-key.js';
import { mix } from '../../table/cells/cell-hash.js';
import type { ColumnData } from '../../table/column-data.js';
import { EntryCursor } from '../../table/dictionaries/entry-cursor.js';
import { KeyTable } from '../../table/key-index/key-table.js';
import type { Column } from '../../table/resource.js';
import { oncePerText } from '../../table/dictionaries/once-per-text.js';
import { RowList } from '../../table/row-maps/row-list.js';
import { KeyBuffer } from '../../values/key/buffer.js';

export const MOST_VALUES = 250_000;
const MOST_BYTES = 2 ** 26;
const SAMPLE_ROWS = 100_000;

export interface ValueCounts {
  /** Each value is given as its first cell spells it. */
  readonly counts: readonly (readonly [text: string, count: number])[];
  /** Whether the column had too many different values, so that only some rows were counted. */
  readonly isSample: boolean;
  /** The cells that each one counted stands for. */
  readonly scale: number;
}

const [NULL, TOO_MANY] = [-1, -2];

/** Numbers the values of a column, and keeps the first row of each. */
function valueNumbers(column: Column, firstRows: RowList): (row: number) => number {
  const [known, key] = [new KeyTable(), new KeyBuffer()];
  const [cursor, writeKey] = [new EntryCursor(column.data), entryKey(column)];
  return oncePerText(column.data, (row) => {
    const i = cursor.seek(row);
    if (cursor.entries.isNull(i)) return NULL;
    key.length = 0;
    writeKey(cursor.entries, i, key);
    const number = known.add(key);
    if (number < firstRows.length) return number;
    if (number >= MOST_VALUES || (number > 0 && known.byteSize > MOST_BYTES)) return TOO_MANY;
    firstRows.push(row);
    return number;
  });
}

/** A sample has one row from each run of this many. */
export function sampleStride({ rowCount, plainSize }: ColumnData): number {
  return Math.ceil(Math.max(rowCount / SAMPLE_ROWS, (4 * plainSize) / MOST_BYTES));
}

/**
 * The row to sample from the run at `start`. Its offset varies, so that a regular pattern cannot
 * bias the sample.
 */
export function sampledRow(start: number, stride: number): number {
  return stride === 1 ? start : start + (mix(start) % stride);
}

function countCells(column: Column, stride: number): ValueCounts['counts'] | undefined {
  const { data } = column;
  const { rowCount } = data;
  const [firstRows, counts] = [new RowList(), new Int32Array(Math.min(MOST_VALUES, rowCount))];
  const numberAt = valueNumbers(column, firstRows);
  for (let start = 0; start < rowCount; start += stride) {
    const row = sampledRow(start, stride);
    const number = row < rowCount ? numberAt(row) : NULL;
    if (number === TOO_MANY) return undefined;
    if (number !== NULL) counts[number]++;
  }
  const cursor = new EntryCursor(data);
  return Array.from(firstRows.finish(), (row, number) => {
    const i = cursor.seek(row);
    const { bytes, offsets } = cursor.entries;
    // Not `entries.text`, whose slice would keep the whole batch in memory.
    return [bytes.toString('utf8', offsets[i], offsets[i + 1]), counts[number]] as const;
  });
}

export function tallyValues(column: Column): ValueCounts {
  const { data } = column;
  let counts = countCells(column, 1);
  if (counts !== undefined) return { counts, isSample: false, scale: 1 };
  for (let stride = sampleStride(data); counts === undefined; stride *= 2) {
    counts = countCells(column, stride);
  }
  const counted = counts.reduce((sum, [, count]) => sum + count, 0);
  return { counts, isSample: true, scale: (data.rowCount - data.nullCount) / Math.max(counted, 1) };
}

/** The most common values; ties go in order of appearance. A value that a sample holds once is left out. */
export function mostCommon(
  { counts, isSample, scale }: ValueCounts,
  most: number,
): [string, number][] {
  return counts
    .filter(([, count]) => !isSample || count > 1)
    .sort((a, b) => b[1] - a[1])
    .slice(0, most)
    .map(([text, count]) => [text, Math.round(count * scale)]);
}
