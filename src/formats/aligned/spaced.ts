/** Telling a table whose cells are set apart by spaces from one column of text that holds spaces. */
import type { Host } from '../../base/host.js';
import { endingOf } from '../file-name.js';
import { lacksCellForRowNames } from '../grid/no-header.js';
import type { RawRow } from '../grid/options.js';
import {
  holdsNames,
  isNumberOrDate,
  mostCommon,
  numericColumns,
  ROWS_COMPARED,
} from '../grid/row-kinds.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import type { TextFile } from '../text/text-file.js';
import { type Columns, cutByColumns, findColumns, RULE } from './fixed-width.js';
import {
  isCommentLine,
  keptLines,
  type AlignedLayout,
  type AlignedLine,
  readAligned,
  sampleLines,
} from './lines.js';
import { WIDE_GAP } from './widths.js';

const WORD = /"((?:[^"\\]|\\.)*)"(?!\S)|\S+/g;
const NUMBER = /^[-+]?(?:\d+[.,]?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const GROUPED_DIGITS = /^\s*[-+]?\d{1,3}(?: \d{3})+(?:[.,]\d+)?\s*$/;
/** One space sets these apart, so they are two cells however the columns line up. */
const TWO_NUMBERS = /(?<!\S)-?[\d.,]+ -?[\d.,]+(?!\S)/;
const OR_ONE_COLUMN = '--delimiter=, reads one column';
const SHORT_ROW_HINT =
  'Spaces do not show which cell is missing. Fill it in, or set such rows aside with --on_error=reject.';

/** Double quotes keep several words together, as R writes them. */
function wordsOf(text: string): string[] {
  if (!text.includes('"')) return text.trim().split(/\s+/);
  return [...text.matchAll(WORD)].map(
    (match) => match.at(1)?.replace(/\\(["\\])/g, '$1') ?? match[0],
  );
}

function jointOf(text: string): string {
  return text.trimStart().startsWith('"') ? '" ' : ' ';
}

function rowOf({ number, text }: AlignedLine): RawRow<string> {
  return { line: number, cells: wordsOf(text), joint: jointOf(text) };
}

/** A header is often written as a comment: `# x y`. */
function withoutMark(line: AlignedLine): AlignedLine {
  return { ...line, text: line.text.replace(/^\s*[#%]+/, '') };
}

interface Words {
  readonly width: number;
  /** The number of the table's first line. */
  readonly first: number;
  readonly hasHeader: boolean;
}

/** Whether the words are more likely columns than names, addresses or amounts with their units. */
function areColumns(last: readonly AlignedLine[], width: number, isNamedCsv: boolean): boolean {
  const rows = last.map(rowOf);
  const numeric = numericColumns(rows).filter((i) =>
    rows.some(({ cells }) => NUMBER.test(cells[i])),
  );
  if (last.every(({ text }) => /^"[^"]*" "/.test(text))) return true;
  if (numeric.length === 0 || last.every(({ text }) => GROUPED_DIGITS.test(text))) return false;
  if (!isNamedCsv || width > 3 || last.every(({ text }) => WIDE_GAP.test(text))) return true;
  const hasFractions = rows.some(({ cells }) => numeric.some((i) => /[.,]/.test(cells[i])));
  return hasFractions && (width > 2 || numeric.length === 2);
}

/** Finds the table among lines that end with rows of equally many words. */
function findWords(lines: readonly AlignedLine[], isNamedCsv: boolean): Words | undefined {
  const plain = lines.filter((line) => !isCommentLine(line));
  const later = plain.slice(Math.max(plain.length >> 1, plain.length - ROWS_COMPARED));
  const width = mostCommon(later.map(({ text }) => wordsOf(text).length));
  const fits = ({ text }: AlignedLine): boolean => wordsOf(text).length === width;
  const last = later.filter(fits);
  if (width < 2 || plain.length < 2 || last.length <= later.length / 2) return undefined;
  if (!areColumns(last, width, isNamedCsv)) return undefined;
  const numeric = numericColumns(last.map(rowOf));
  const isData = (line: AlignedLine): boolean =>
    fits(line) && numeric.every((i) => isNumberOrDate(wordsOf(line.text)[i]));
  const anyData = plain.findIndex(isData);
  if (anyData < 0) return undefined;
  const start = plain.slice(0, anyData).findLastIndex((line) => !fits(line)) + 1;
  const table = plain.slice(start);
  if (table.filter(fits).length <= table.length * 0.7) return undefined;
  const header = plain.slice(start, anyData + 1).find((line) => holdsNames(rowOf(line)));
  if (header !== undefined) return { width, first: header.number, hasHeader: true };
  const above = lines[lines.indexOf(table[0]) - 1] as AlignedLine | undefined;
  if (above !== undefined) {
    const names = rowOf(withoutMark(above));
    const isHeader = names.cells.length === width || lacksCellForRowNames(names, table.map(rowOf));
    if (isHeader && holdsNames(names)) return { width, first: above.number, hasHeader: true };
    // One word is the name of one column.
    if (names.cells.length === 1 && !isCommentLine(above)) return undefined;
  }
  const isBare = numeric.length === width || (above === undefined && numeric.length > 1);
  return isBare ? { width, first: table[0].number, hasHeader: false } : undefined;
}

function isRegular(file: TextFile, { width, first }: Words, options: ReadOptions): boolean {
  for (const { text } of keptLines({ file, headerLines: first }, options.skip_rows)) {
    if (text.trim() !== '' && !RULE.test(text) && wordsOf(text).length !== width) return false;
  }
  return true;
}

function wordsLayout(
  file: TextFile,
  { width, first }: Words,
  { headers }: ReadOptions,
): AlignedLayout {
  return {
    file,
    cut(line) {
      if (RULE.test(line.text)) return [];
      if (line.number < first && headers === undefined) return [line.text];
      return wordsOf((line.number === first ? withoutMark(line) : line).text);
    },
    describe({ number, text }, { length }) {
      if (number <= first || length === 0 || length >= width) return { joint: jointOf(text) };
      const fault = `the row has ${length} of the table's ${width} cells`;
      return { cells: [text], fault, hint: SHORT_ROW_HINT };
    },
  };
}

/** Places tell more than words do where a cell is empty or holds a space. */
function alignedColumns(
  file: TextFile,
  lines: readonly AlignedLine[],
  words: Words | undefined,
  options: ReadOptions,
): Columns | undefined {
  const gapped = lines.filter(({ text }) => WIDE_GAP.test(text));
  if (gapped.length < 2 || gapped.length < (lines.length - lines.indexOf(gapped[0])) / 2)
    return undefined;
  const namesOn = (line: number): number =>
    (lines.find(({ number }) => number === line)?.text ?? '').trim().split(/\s{2,}/).length;
  const hasWordPerCell = words?.hasHeader === true && isRegular(file, words, options);
  const isSettled =
    hasWordPerCell &&
    (namesOn(words.first) === words.width || lines.some(({ text }) => TWO_NUMBERS.test(text)));
  if (isSettled) return undefined;
  const columns = findColumns(file, options);
  const { spans, first } = columns;
  const isAligned = spans.some(({ start }, i) => i > 0 && start - spans[i - 1].end > 1);
  if (words === undefined) return isAligned ? columns : undefined;
  if (spans.length === words.width) return hasWordPerCell ? undefined : columns;
  // `Wind speed  Time` over `2.5  2024-06-11 11:00` has three words in each line, but two columns.
  return isAligned && namesOn(first) === spans.length ? columns : undefined;
}

/** Reads the file as columns if spaces set them apart. Otherwise it returns undefined. */
export function readIfSpaced(
  source: Source,
  file: TextFile,
  options: ReadOptions,
  host: Host,
): RawTable | undefined {
  const lines = sampleLines(file, options).filter(({ text }) => !RULE.test(text));
  const words = findWords(lines, ['csv', 'tsv'].includes(endingOf(source.fileName)));
  const columns = alignedColumns(file, lines, words, options);
  if (columns !== undefined) {
    host.note(`took fixed-width as the format (${OR_ONE_COLUMN})`);
    return readAligned({ file, cut: cutByColumns(columns, host) }, options, host);
  }
  if (words === undefined) return undefined;
  host.note(`took spaces as the delimiter (${OR_ONE_COLUMN})`);
  return readAligned(wordsLayout(file, words, options), options, host);
}
