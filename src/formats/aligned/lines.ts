/** From the lines of a text file to a table, whatever cuts a line into cells. */
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { readGrid } from '../grid/grid.js';
import { lastHeaderRow } from '../grid/header.js';
import type { RawRow, SkipRule } from '../grid/options.js';
import { isComment } from '../grid/row-kinds.js';
import { SkipRules } from '../grid/skip.js';
import type { RawTable, ReadOptions } from '../reader.js';
import { linesOf, type TextFile } from '../text/text-file.js';
import { Captures } from './captures.js';

export interface AlignedLine {
  readonly number: number;
  readonly text: string;
}

export interface AlignedLayout {
  readonly file: TextFile;
  /** How many lines stand before the table, whatever `skip_rows` says. */
  readonly headerLines?: number;
  readonly cut: (line: AlignedLine) => string[];
  /** What else there is to say of the row that a line was cut into. */
  readonly describe?: (line: AlignedLine, cells: readonly string[]) => Partial<RawRow>;
}

function lastFilledLine(file: TextFile): number {
  let [number, last] = [0, 0];
  for (const text of linesOf(file)) {
    number++;
    if (text.trim() !== '') last = number;
  }
  return last;
}

/** The lines that `skip_rows` leaves. Its rules see whole lines, as a comment has no cells. */
export function* keptLines(
  { file, headerLines = 0 }: Pick<AlignedLayout, 'file' | 'headerLines'>,
  rules: readonly SkipRule[] | undefined,
  onSkipped?: (line: AlignedLine) => void,
): Generator<AlignedLine> {
  const skip = new SkipRules(rules);
  const end = skip.lookahead > 0 ? lastFilledLine(file) + 1 : Infinity;
  let number = 0;
  for (const text of linesOf(file)) {
    const isSkipped =
      ++number <= headerLines ||
      skip.hasNumber(number - end) ||
      skip.matches({ line: number, cells: [text] }, number) ||
      (skip.readsText && skip.matchesText(text.trimStart(), number));
    if (isSkipped) onSkipped?.({ number, text });
    else yield { number, text };
  }
}

/** Names the line on which a user's regex was stopped. */
function atLine<T>(line: AlignedLine, read: (line: AlignedLine) => T): T {
  try {
    return read(line);
  } catch (error) {
    const isSlowRegex = error instanceof DfsError && error.code === 'slow-regex';
    throw isSlowRegex ? error.at(`line ${line.number}`) : error;
  }
}

/** How many lines a guess looks at. */
const LINES_TO_GUESS_FROM = 2000;

/** The first lines that `skip_rows` leaves, without the blank ones. */
export function sampleLines(file: TextFile, { skip_rows }: ReadOptions): AlignedLine[] {
  const lines: AlignedLine[] = [];
  for (const line of keptLines({ file }, skip_rows)) {
    if (line.text.trim() !== '' && lines.push(line) === LINES_TO_GUESS_FROM) break;
  }
  return lines;
}

export function isCommentLine({ number, text }: AlignedLine): boolean {
  return isComment({ line: number, cells: [text] });
}

export function readAligned(layout: AlignedLayout, options: ReadOptions, host: Host): RawTable {
  const captures = new Captures(options);
  function* rows(): Generator<RawRow> {
    const capture = (line: AlignedLine): void => atLine(line, ({ text }) => captures.see(text));
    let aboveData = lastHeaderRow(options);
    for (const line of keptLines(layout, options.skip_rows, capture)) {
      // The lines above a header are left out as well, so they may hold what is to be captured.
      if (--aboveData > 0) capture(line);
      const cells = line.text.trim() === '' ? [] : atLine(line, layout.cut);
      yield { line: line.number, number: line.number, cells, ...layout.describe?.(line, cells) };
    }
  }
  return captures.addTo(readGrid(rows(), { ...options, skip_rows: [] }, host), host);
}
