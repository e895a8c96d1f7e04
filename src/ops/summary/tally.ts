/** How often each text occurs in a column, in bounded memory. */
import { mix } from '../../table/cell-hash.js';
import type { ColumnData } from '../../table/column-data.js';
import { CellCursor } from '../../table/cursor.js';
import { KeyBuffer } from '../../table/key-buffer.js';
import { KeyTable } from '../../table/key-table.js';

const MOST_TEXTS = 250_000;
const MOST_BYTES = 2 ** 26;
const SAMPLE_ROWS = 100_000;

export interface Tally {
  readonly counts: readonly (readonly [text: string, count: number])[];
  /** Whether the column had too many different texts, so that only some rows were counted. */
  readonly isSample: boolean;
  /** The cells that each one counted stands for. */
  readonly scale: number;
}

/** Counts one row from each run of `stride`, at a place that varies lest it follow a pattern. */
function countCells(data: ColumnData, stride: number): Tally['counts'] | undefined {
  const [known, key, cursor] = [new KeyTable(), new KeyBuffer(), new CellCursor(data)];
  const counts: [string, number][] = [];
  for (let start = 0; start < data.rowCount; start += stride) {
    const row = stride === 1 ? start : start + (mix(start) % stride);
    if (row >= data.rowCount || cursor.isNull(row)) continue;
    const i = cursor.seek(row);
    const { bytes, offsets } = cursor.cells;
    key.length = 0;
    key.reserve(offsets[i + 1] - offsets[i]);
    for (let at = offsets[i]; at < offsets[i + 1]; at++) key.bytes[key.length++] = bytes[at];
    const number = known.add(key);
    if (number < counts.length) counts[number][1]++;
    else if (number >= MOST_TEXTS || (number > 0 && known.byteSize > MOST_BYTES)) return undefined;
    // Not `cells.text`, whose slice would keep the whole batch in memory.
    else counts.push([bytes.toString('utf8', offsets[i], offsets[i + 1]), 1]);
  }
  return counts;
}

export function tally(data: ColumnData): Tally {
  let counts = countCells(data, 1);
  if (counts !== undefined) return { counts, isSample: false, scale: 1 };
  const needed = Math.max(data.rowCount / SAMPLE_ROWS, (4 * data.info.size) / MOST_BYTES);
  for (let stride = Math.ceil(needed); counts === undefined; stride *= 2) {
    counts = countCells(data, stride);
  }
  const counted = counts.reduce((sum, [, count]) => sum + count, 0);
  return { counts, isSample: true, scale: (data.rowCount - data.nullCount) / Math.max(counted, 1) };
}

/** The most common texts, first seen first among equals. Once in a sample says nothing. */
export function mostCommon({ counts, isSample, scale }: Tally, most: number): [string, number][] {
  return counts
    .filter(([, count]) => !isSample || count > 1)
    .sort((a, b) => b[1] - a[1])
    .slice(0, most)
    .map(([text, count]) => [text, Math.round(count * scale)]);
}
