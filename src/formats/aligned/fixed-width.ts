import type { Host } from '../../base/host.js';
import { isDatum } from '../grid/row-kinds.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { openText } from '../text/decode.js';
import type { TextFile } from '../text/text-file.js';
import {
  isCommentLine,
  keptLines,
  type AlignedLayout,
  type AlignedLine,
  readAligned,
  sampleLines,
} from './lines.js';
import {
  cutBySpans,
  cutByWidths,
  findSpans,
  joinWords,
  overlap,
  type Span,
  WIDE_GAP,
} from './widths.js';

/** A line of dashes under a header. */
export const RULE = /^(?=[-=_\s]*$).*?[-=_]{3}/;

export interface Columns {
  /** The number of the table's first line. */
  readonly first: number;
  readonly spans: readonly Span[];
}

/** Titles have no wide gap, and stand above a line of names that has one. */
function guessFirstLine(lines: readonly AlignedLine[]): number {
  const plain = lines.filter((line) => !isCommentLine(line));
  const [top, gapped] = [plain.at(0), plain.find(({ text }) => WIDE_GAP.test(text))];
  if (top === undefined) return 1;
  if (gapped === undefined || gapped.text.trim().split(/\s+/).some(isDatum)) return top.number;
  const spans = findSpans(plain.slice(plain.indexOf(gapped)).map(({ text }) => text));
  // Names that are as wide as their columns have no wide gap either, but there is one over each.
  const names = findSpans([top.text]);
  const isHeader =
    names.length === spans.length && names.every((name, i) => overlap(name, spans[i]));
  return isHeader ? top.number : gapped.number;
}

/** Where the header is, as titles and comments above it would fill the gaps between columns. */
function firstTableLine(file: TextFile, options: ReadOptions): number {
  const [first] = [options.headers].flat();
  if (first === undefined) return guessFirstLine(sampleLines(file, options));
  let row = 0;
  for (const { number } of keptLines({ file }, options.skip_rows)) {
    if (typeof first !== 'number' || ++row >= first) return number;
  }
  return 1;
}

export function findColumns(file: TextFile, options: ReadOptions): Columns {
  const first = firstTableLine(file, options);
  let header = '';
  function* body(): Generator<string> {
    let left = options.fixedwidth_sample_size ?? Infinity;
    for (const { number, text } of keptLines({ file, headerLines: first - 1 }, options.skip_rows)) {
      if (left-- === 0) return;
      if (number === first) header = text;
      else if (!RULE.test(text)) yield text;
    }
  }
  const filled = findSpans(body());
  const outline = filled.reduce((text, { start, end }) => text.padEnd(start).padEnd(end, 'x'), '');
  const spans = findSpans([header, outline]);
  const [given] = [options.headers].flat();
  const hasHeader =
    given !== 0 && typeof given !== 'string' && !header.trim().split(/\s+/).every(isDatum);
  return { first, spans: hasHeader ? joinWords(spans, header, filled) : spans };
}

export function cutByColumns({ first, spans }: Columns, host: Host): AlignedLayout['cut'] {
  const ends = spans.map(({ end }, i) => spans.at(i + 1)?.start ?? end);
  const widths = ends.map((end, i) => end - (i === 0 ? 0 : ends[i - 1]));
  if (widths.length > 0) host.note(`took ${widths.join(',')} as the widths (--width)`);
  return (line) => {
    if (line.number < first) return [line.text];
    return RULE.test(line.text) ? [] : cutBySpans(line, spans);
  };
}

/** Columns that keep to their places in each line. */
export default async function readFixedWidth(
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const file = await openText(source, options, host);
  const { width } = options;
  const cut = width
    ? ({ text }: AlignedLine): string[] => cutByWidths(text, width)
    : cutByColumns(findColumns(file, options), host);
  return readAligned({ file, cut }, options, host);
}
