/** Lets a pure function of one field run once for each distinct text, instead of once for each row. */
import type { Cells } from '../cells/cells.js';
import type { ColumnData } from '../column-data.js';
import { EntryCursor } from './entry-cursor.js';

/** The results of more entries than this share places, so that memory stays flat. */
const MOST_PLACES = 2 ** 17;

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
      knownCodes = new Int32Array(Math.min(entries.length, MOST_PLACES)).fill(-1);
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
