import { quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { RowBlock } from '../grid/row-block.js';
import type { ReadOptions, Source } from '../reader.js';
import { openText } from '../text/decode.js';
import { headOf, type TextFile } from '../text/text-file.js';
import { splitFile } from './blocks.js';
import { type Syntax, syntaxOf } from './dialect.js';
import { BYTES_TO_SNIFF, sniffDelimiter } from './sniff.js';
import { Splitter } from './splitter.js';

/** Excel's way to name the delimiter. Saved again, the line gains quotes or empty cells. */
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n]|$)/i;

export interface CsvFile {
  readonly label: string;
  readonly file: TextFile;
  readonly syntax: Syntax;
}

/** Settles a file's encoding and dialect. */
export async function openCsv(source: Source, options: ReadOptions, host: Host): Promise<CsvFile> {
  const file = await openText(source, options, host);
  const head = headOf(file, BYTES_TO_SNIFF);
  const declared = SEP_LINE.exec(head.toString('utf8', 0, 1000));
  const expected = options.format === 'tsv' ? '\t' : ',';
  const delimiter = options.delimiter ?? declared?.[1] ?? sniffDelimiter(head, options, expected);
  if (options.delimiter === undefined && delimiter !== expected) {
    host.note(
      `took ${delimiter === '\t' ? 'tab' : quote(delimiter)} as the delimiter (--delimiter)`,
    );
  }
  const syntax = syntaxOf(options, delimiter);
  if (delimiter === '' || /[\r\n]/.test(delimiter + syntax.quote) || delimiter === syntax.quote) {
    throw new UsageError(
      'bad-argument',
      'the delimiter, the quote and the line end must all differ',
    );
  }
  // What is left of the `sep=` line is an empty one, so rows and lines keep their numbers.
  const start = file.start + Buffer.byteLength(declared?.[0] ?? '');
  return { label: source.label, file: { ...file, start }, syntax };
}

/**
 * Every row of a delimited text file, some at a time, with nothing checked: rows may differ in
 * length, and one with an unclosed quote has a `fault`. Use each batch before asking for the next.
 */
export function* csvRows({ label, file, syntax }: CsvFile, host: Host): Generator<RowBlock> {
  const progress = host.progress(label, file.end);
  const splitter = new Splitter(syntax);
  try {
    yield* splitFile(file, splitter, progress);
  } finally {
    progress.finish();
    const { strayQuotes } = splitter;
    if (strayQuotes.total > 0) {
      host.note(
        `kept stray quotes as text in ${strayQuotes.describe('row')} (--escapechar, --quoting)`,
      );
    }
  }
}
