/** Guessing the delimiter from the start of a file. */
import { DfsError } from '../../base/errors.js';
import { isBlankRow } from '../grid/cell-text.js';
import { findHeader } from '../grid/find-header.js';
import type { RawRow } from '../grid/options.js';
import { isComment, mostCommon, ROWS_COMPARED } from '../grid/row-kinds.js';
import type { ReadOptions } from '../reader.js';
import { headOf, type TextFile } from '../text/text-file.js';
import type { Syntax } from './dialect.js';
import { filledRows, type FileStart, sampleRows } from './sample-rows.js';
import { sniffQuoting } from './sniff-quoting.js';

/** The second look is for a table that starts under a long preamble. */
const FIRST_LOOK_BYTES = 64_000;
const SECOND_LOOK_BYTES = 1_000_000;

const DELIMITERS = [',', '\t', ';', '|'];
const CELLS_COMPARED = 50;

/** A sign that the cell is really several. Commas in prose and in numbers are no such sign. */
const UNSPLIT = /[\t|"]|;(?! )|[^\d\s],\S|,[^\d\s]|,\d+[,.]\d*,|\.\d+,\d+\./;

function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length / Math.max(1, items.length);
}

function headerPlace(rows: readonly RawRow[], { headers }: ReadOptions): number {
  const [first] = [headers ?? []].flat();
  if (first === undefined) return findHeader(rows);
  const from = typeof first === 'number' ? first - 1 : 0;
  return rows.findIndex((row, at) => at >= from && !isBlankRow(row));
}

/** How much some rows look like a table. */
interface Fit {
  readonly score: number;
  readonly hasTitle: boolean;
  /** Whether every row from the header on has the same number of cells. */
  readonly isEven: boolean;
}

/** Returns undefined unless the header and most rows have several cells. */
function fitOf(rows: readonly RawRow<string>[], options: ReadOptions): Fit | undefined {
  const at = headerPlace(rows, options);
  if (at < 0 || rows[at].cells.length < 2) return undefined;
  const table = filledRows(rows.slice(at));
  const usual = mostCommon(table.map(({ cells }) => cells.length));
  if (usual < 2) return undefined;
  const above = rows.slice(0, at).filter((row) => !isBlankRow(row) && !isComment(row));
  const cells = table.flatMap((row) => row.cells.slice(0, CELLS_COMPARED));
  const evenness = share(table, (row) => row.cells.length === usual);
  const score =
    evenness +
    (rows[at].cells.length >= usual ? 0.5 : 0) -
    (above.length > 0 ? 0.25 : 0) -
    share(cells, (cell) => UNSPLIT.test(cell)) * 1.5 -
    0.1 / usual;
  return { score, hasTitle: above.length > 0, isEven: evenness === 1 };
}

export function firstLook(file: TextFile, most = FIRST_LOOK_BYTES): FileStart {
  return { bytes: headOf(file, most), isWhole: file.end - file.start <= most };
}

export interface Sniffed {
  readonly syntax: Syntax;
  /** False if no delimiter splits the rows, which are then one column or set apart by spaces. */
  readonly isSplit: boolean;
}

function tryDelimiter(
  head: FileStart,
  options: ReadOptions,
  delimiter: string,
): (Fit & { syntax: Syntax }) | undefined {
  try {
    const syntax = sniffQuoting(head, options, delimiter);
    const fit = fitOf(sampleRows(head, syntax, options.skip_rows), options);
    return fit && { ...fit, syntax };
  } catch (error) {
    // A row of too many cells only shows that this is not the delimiter.
    if (error instanceof DfsError && error.code === 'past-limit') return undefined;
    throw error;
  }
}

function bestSyntax(head: FileStart, options: ReadOptions, expected: string): Syntax | undefined {
  const present = [...new Set([expected, ...DELIMITERS])].filter((each) =>
    head.bytes.includes(each),
  );
  const firstLines = head.bytes.toString('latin1', 0, 10_000).split(/[\r\n]+/, 2);
  if (present.length === 1 && firstLines.every((line) => line.includes(expected))) {
    return sniffQuoting(head, options, expected);
  }
  const fits = present.flatMap((delimiter) => tryDelimiter(head, options, delimiter) ?? []);
  // A first line that one delimiter splits just like all the others is a header, and not a title.
  const startsWithHeader = fits.some(({ hasTitle, isEven }) => isEven && !hasTitle);
  const likely = fits.filter(({ hasTitle }) => !(hasTitle && startsWithHeader));
  return likely.sort((a, b) => b.score - a.score).at(0)?.syntax;
}

/**
 * Whether commas are only punctuation in columns that spaces set apart, as in `Bay End, Cork`.
 * The line of names above has wide gaps then, and no comma.
 */
function commasArePunctuation({ bytes }: FileStart): boolean {
  const lines = bytes.toString('utf8', 0, 10_000).split(/[\r\n]+/, ROWS_COMPARED);
  const start = lines.findIndex((line) => line.includes(','));
  if (start < 1) return false;
  const hasGaps = (line: string): boolean => /\S {2,}\S/.test(line);
  const isPadded = (line: string): boolean => /, {2}| ,/.test(line);
  const table = lines.slice(start - 1).filter((line) => line !== '');
  return table.every((line) => hasGaps(line) && !isPadded(line));
}

/** The syntax that makes the best table, with the `expected` delimiter if no other does better. */
export function sniffSyntax(
  file: TextFile,
  head: FileStart,
  options: ReadOptions,
  expected: string,
): Sniffed {
  const syntax =
    bestSyntax(head, options, expected) ??
    (head.isWhole ? undefined : bestSyntax(firstLook(file, SECOND_LOOK_BYTES), options, expected));
  if (syntax === undefined)
    return { syntax: sniffQuoting(head, options, expected), isSplit: false };
  return { syntax, isSplit: syntax.delimiter !== ',' || !commasArePunctuation(head) };
}
