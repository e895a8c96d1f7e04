import { isBlankRow } from '../grid/cell-text.js';
import type { RawRow, SkipRule } from '../grid/options.js';
import { SLACK } from '../grid/row-block.js';
import { FirstRows } from '../grid/sample.js';
import { SkipRules } from '../grid/skip.js';
import type { Syntax } from './dialect.js';
import { Splitter } from './splitter.js';

/** The first bytes of a file. */
export interface FileStart {
  readonly bytes: Buffer;
  /** Whether the file ends with them. Otherwise their last row may be cut short. */
  readonly isWhole: boolean;
}

export interface SampleRow extends RawRow<string> {
  /** For each cell, whether quotes enclose it. */
  readonly quoted: readonly boolean[];
}

/** The first rows that `skip_rows` leaves, as they are in this syntax. */
export function sampleRows(
  head: FileStart,
  syntax: Syntax,
  rules: readonly SkipRule[] | undefined,
): SampleRow[] {
  const splitter = new Splitter(syntax);
  const { length } = head.bytes;
  splitter.split(Buffer.concat([head.bytes], length + SLACK), length, 'end');
  const { block } = splitter;
  const skip = new SkipRules(rules);
  const sample = new FirstRows<SampleRow>();
  const rowCount = head.isWhole ? block.rowCount : Math.max(1, block.rowCount - 1);
  for (let at = 0; at < rowCount && !sample.isFull; at++) {
    const row = block.row(at);
    if (skip.matches(row, at + 1)) continue;
    const before = (cell: number): number =>
      block.bytes[block.bounds[block.firsts[at] + 2 * cell] - 1];
    sample.add({
      ...row,
      quoted: row.cells.map((_, cell) => before(cell) === syntax.quote.charCodeAt(0)),
    });
  }
  return sample.rows;
}

export function filledRows<Row extends RawRow>(rows: readonly Row[]): Row[] {
  return rows.filter((row) => !isBlankRow(row));
}
