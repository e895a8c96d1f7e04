import type { Host } from '../../base/host.js';
import { isComment } from '../grid/row-kinds.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { openText } from '../text/decode.js';
import type { TextFile } from '../text/text-file.js';
import { keptLines, type Layout, type Line, readAligned } from './lines.js';
import { cutBySpans, cutByWidths, findSpans } from './widths.js';

/** Where the header is, as titles and comments above it would fill the gaps between columns. */
function firstTableLine(file: TextFile, { headers, skip_rows }: ReadOptions): number {
  const [first] = [headers].flat();
  let row = 0;
  for (const { number, text } of keptLines({ file }, skip_rows)) {
    const isAbove =
      first === undefined
        ? text.trim() === '' || isComment({ line: number, cells: [text] })
        : typeof first === 'number' && ++row < first;
    if (!isAbove) return number;
  }
  return 1;
}

function inferredCut(file: TextFile, options: ReadOptions, host: Host): Layout['cut'] {
  const first = firstTableLine(file, options);
  function* sample(): Generator<string> {
    let left = options.fixedwidth_sample_size ?? Infinity;
    for (const { text } of keptLines({ file, headerLines: first - 1 }, options.skip_rows)) {
      if (left-- === 0) return;
      yield text;
    }
  }
  const spans = findSpans(sample());
  const ends = spans.map(({ end }, i) => spans.at(i + 1)?.start ?? end);
  const widths = ends.map((end, i) => end - (i === 0 ? 0 : ends[i - 1]));
  if (widths.length > 0) host.note(`took ${widths.join(',')} as the widths (--width)`);
  return (line) => (line.number < first ? [line.text] : cutBySpans(line, spans));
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
    ? ({ text }: Line): string[] => cutByWidths(text, width)
    : inferredCut(file, options, host);
  return readAligned({ file, cut }, options, host);
}
