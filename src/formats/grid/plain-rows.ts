/** Rows that a grid would simply take. Any thread can make columns of them, as they need no context. */
import type { Cells } from '../../table/cells/cells.js';
import type { SealedBatch } from '../../table/files/sealed-batch.js';
import { afterSpaces, beforeSpaces } from './cell-text.js';
import { mayStartOddRow } from './odd-start.js';

/** A plain row is one line of `width` cells. It is not blank, and `OddRows` need not see it. */
export interface PlainRule {
  readonly width: number;
  readonly strip: boolean;
  readonly emptyIsNull: boolean;
  /** The first filled cell of the header. Absent if no rows are odd. */
  readonly firstName: Uint8Array | undefined;
  /** How many rows the table had when the rule was asked for. */
  readonly rowsBefore: number;
}

export interface PlainColumn {
  readonly batch: SealedBatch;
  readonly isEmpty: boolean;
  /** What `kindsOfBatch` gives for its cells. A dictionary is quicker to scan later. */
  readonly kinds: number | undefined;
}

export interface PlainRows {
  readonly rowCount: number;
  readonly columns: readonly PlainColumn[];
}

function isPlainRow(
  columns: readonly Cells[],
  row: number,
  { strip, firstName }: PlainRule,
): boolean {
  for (let i = 0; i < columns.length; i++) {
    const { bytes, offsets } = columns[i];
    const start = strip ? offsets[row] : afterSpaces(bytes, offsets[row], offsets[row + 1]);
    const end = strip ? offsets[row + 1] : beforeSpaces(bytes, start, offsets[row + 1]);
    if (start < end)
      return firstName === undefined || !mayStartOddRow(bytes, start, end, firstName);
  }
  return false;
}

/** Whether no row of these columns is blank or may be odd. */
export function arePlainRows(columns: readonly Cells[], rule: PlainRule): boolean {
  for (let row = 0; row < columns[0].length; row++)
    if (!isPlainRow(columns, row, rule)) return false;
  return true;
}
