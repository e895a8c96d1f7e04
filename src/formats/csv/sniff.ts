/** Guessing the delimiter from the start of a file. */
import { isBlankRow } from '../grid/cell-text.js';
import { findHeader } from '../grid/find-header.js';
import { isComment, mostCommon } from '../grid/row-kinds.js';
import type { RawRow } from '../grid/options.js';
import { SLACK } from '../grid/row-block.js';
import { Sample } from '../grid/sample.js';
import { SkipRules } from '../grid/skip.js';
import type { ReadOptions } from '../reader.js';
import { syntaxOf } from './dialect.js';
import { Splitter } from './splitter.js';

/** Too few to hold more cells than a row may have, whatever delimiter is tried. */
export const BYTES_TO_SNIFF = 64_000;

const DELIMITERS = [',', '\t', ';', '|'];
const CELLS_COMPARED = 50;

/** A sign that the cell is really several. Commas in prose and in numbers are no such sign. */
const UNSPLIT = /[\t|"]|;(?! )|[^\d\s],\S|,[^\d\s]|,\d+[,.]\d*,|\.\d+,\d+\./;

function sampleRows(head: Buffer, options: ReadOptions, delimiter: string): RawRow<string>[] {
  const splitter = new Splitter(syntaxOf(options, delimiter));
  splitter.split(Buffer.concat([head], head.length + SLACK), head.length, 'end');
  const skip = new SkipRules(options.skip_rows);
  const sample = new Sample<RawRow<string>>();
  for (let at = 0; at < splitter.block.rowCount && !sample.isFull; at++) {
    const row = splitter.block.row(at);
    if (!skip.matches(row, at + 1)) sample.add(row);
  }
  return sample.rows;
}

function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length / Math.max(1, items.length);
}

function headerPlace(rows: readonly RawRow[], { headers }: ReadOptions): number {
  const [first] = [headers ?? []].flat();
  if (first === undefined) return findHeader(rows);
  const from = typeof first === 'number' ? first - 1 : 0;
  return rows.findIndex((row, at) => at >= from && !isBlankRow(row));
}

/** How much the rows look like a table: above 0 only if their header has several cells. */
function score(rows: readonly RawRow<string>[], options: ReadOptions): number {
  const at = headerPlace(rows, options);
  if (at < 0 || rows[at].cells.length < 2) return 0;
  const table = rows.slice(at).filter((row) => !isBlankRow(row));
  const usual = mostCommon(table.map(({ cells }) => cells.length));
  if (usual < 2) return 0;
  const above = rows.slice(0, at).filter((row) => !isBlankRow(row) && !isComment(row));
  const cells = table.flatMap((row) => row.cells.slice(0, CELLS_COMPARED));
  return (
    2 +
    share(table, (row) => row.cells.length === usual) +
    (rows[at].cells.length >= usual ? 0.5 : 0) -
    (above.length > 0 ? 0.25 : 0) -
    share(cells, (cell) => UNSPLIT.test(cell)) * 1.5 -
    0.1 / usual
  );
}

/** The delimiter that makes the best table of `head`, or `expected` if no other does better. */
export function sniffDelimiter(head: Buffer, options: ReadOptions, expected: string): string {
  const others = DELIMITERS.filter((each) => each !== expected && head.includes(each));
  if (others.length === 0) return expected;
  const scores = [expected, ...others].map((each) =>
    score(sampleRows(head, options, each), options),
  );
  return [expected, ...others][scores.indexOf(Math.max(...scores))];
}
