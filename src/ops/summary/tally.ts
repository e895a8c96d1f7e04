/** How often each value occurs in a column, in bounded memory. */
import { cellKey } from '../../schema/row-keys/cell-key.js';
import { mix } from '../../table/cell-hash.js';
import { CellCursor } from '../../table/cursor.js';
import { KeyTable } from '../../table/key-table.js';
import type { Column } from '../../table/resource.js';
import { KeyBuffer } from '../../values/key/buffer.js';

const MOST_VALUES = 250_000;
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

/** Counts one row from each run of `stride`, at a place that varies so that a pattern cannot mislead it. */
function countCells(column: Column, stride: number): ValueCounts['counts'] | undefined {
  const { data } = column;
  const writeKey = cellKey(column);
  const [known, key, cursor] = [new KeyTable(), new KeyBuffer(), new CellCursor(data)];
  const counts: [string, number][] = [];
  for (let start = 0; start < data.rowCount; start += stride) {
    const row = stride === 1 ? start : start + (mix(start) % stride);
    if (row >= data.rowCount || cursor.isNull(row)) continue;
    const i = cursor.seek(row);
    const { bytes, offsets } = cursor.cells;
    key.length = 0;
    writeKey(row, key);
    const number = known.add(key);
    if (number < counts.length) counts[number][1]++;
    else if (number >= MOST_VALUES || (number > 0 && known.byteSize > MOST_BYTES)) return undefined;
    // Not `cells.text`, whose slice would keep the whole batch in memory.
    else counts.push([bytes.toString('utf8', offsets[i], offsets[i + 1]), 1]);
  }
  return counts;
}

export function tallyValues(column: Column): ValueCounts {
  const { data } = column;
  let counts = countCells(column, 1);
  if (counts !== undefined) return { counts, isSample: false, scale: 1 };
  const needed = Math.max(data.rowCount / SAMPLE_ROWS, (4 * data.plainSize) / MOST_BYTES);
  for (let stride = Math.ceil(needed); counts === undefined; stride *= 2) {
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
