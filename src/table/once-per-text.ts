/** Lets a pure function of one field run once for each distinct text, instead of once for each row. */
import type { Cells } from './cells.js';
import type { ColumnData } from './column-data.js';
import { ReadBuffer } from './read-buffer.js';

/** The results of more entries than this share places, so that memory stays flat. */
const MOST_PLACES = 2 ** 17;

/** Tells which entry of its batch a row has. Rows with one entry have the same cell. */
export class EntryCursor {
  /** The entries of the batch that holds the row last asked for. Another batch may have the same. */
  entries: Cells | undefined;
  private codes: Int32Array | undefined;
  private start = 0;
  private end = 0;
  private readonly buffer = new ReadBuffer();

  constructor(private readonly data: ColumnData) {}

  /** Loads the batch of `row` and gives the index of the row's cell in `entries`. */
  seek(row: number): number {
    if (row >= this.end || row < this.start) {
      const batch = this.data.batchOf(row);
      ({ entries: this.entries, codes: this.codes } = this.data.readCoded(batch, this.buffer));
      this.start = this.data.starts[batch];
      this.end = this.data.starts[batch + 1];
    }
    return this.codes === undefined ? row - this.start : this.codes[row - this.start];
  }
}

/**
 * A function that gives what `compute` gives, and skips the call if an earlier row of the batch had
 * the same cell. So an error still comes from the first row that has it, and a text that a filter
 * dropped is never computed.
 * @param compute Must depend on the row's cell in `data` alone. Its results are shared between rows.
 */
export function oncePerText<Result>(
  data: ColumnData,
  compute: (row: number) => Result,
): (row: number) => Result {
  if (!data.repeatsEntries) return compute;
  const cursor = new EntryCursor(data);
  let entries: Cells | undefined;
  let knownCodes = new Int32Array(0);
  let results: Result[] = [];
  return (row) => {
    const code = cursor.seek(row);
    if (cursor.entries !== entries) {
      ({ entries } = cursor);
      knownCodes = new Int32Array(Math.min(entries?.length ?? 0, MOST_PLACES)).fill(-1);
      results = new Array<Result>(knownCodes.length);
    }
    const place = code & (MOST_PLACES - 1);
    if (knownCodes[place] !== code) {
      results[place] = compute(row);
      knownCodes[place] = code;
    }
    return results[place];
  };
}
