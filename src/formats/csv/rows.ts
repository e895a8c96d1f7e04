import { quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { RowBlock } from '../grid/row-block.js';
import type { ReadOptions, Source } from '../reader.js';
import { openText } from '../text/decode.js';
import type { TextFile } from '../text/text-file.js';
import { BlockReader } from './blocks.js';
import { isOneByte, ownTerminator, syntaxOf } from './dialect.js';
import type { FileStart } from './sample-rows.js';
import { sniffQuoting } from './sniff-quoting.js';
import { firstLook, type Sniffed, sniffSyntax } from './sniff.js';
import { Splitter } from './splitter.js';

/** Excel's way to name the delimiter. Saved again, the line gains quotes or empty cells. */
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n]|$)/i;

export interface CsvFile extends Sniffed {
  readonly label: string;
  readonly file: TextFile;
}

function checkDelimiter(delimiter: string, options: ReadOptions): void {
  const { quote, escape } = syntaxOf(options, delimiter);
  if (delimiter === '' || /[\r\n]/.test(delimiter + quote) || [quote, escape].includes(delimiter)) {
    const message = 'the delimiter, the quote, the escape and the line end must all differ';
    throw new UsageError('bad-argument', message);
  }
}

/** The first bytes, with line ends in place of the file's own end of row. */
function withLineEnds(file: TextFile, terminator: string): FileStart {
  const text = firstLook(file).bytes.toString();
  return { bytes: Buffer.from(text.replaceAll(terminator, '\n')), isWhole: true };
}

/** Settles a file's encoding and dialect. */
export async function openCsv(source: Source, options: ReadOptions, host: Host): Promise<CsvFile> {
  const whole = await openText(source, options, host);
  const declared = SEP_LINE.exec(firstLook(whole, 1000).bytes.toString());
  // What is left of the `sep=` line is an empty one, so rows and lines keep their numbers.
  const file = { ...whole, start: whole.start + Buffer.byteLength(declared?.[0] ?? '') };
  const expected = options.format === 'tsv' ? '\t' : ',';
  const known = options.delimiter ?? declared?.[1];
  if (known !== undefined) checkDelimiter(known, options);
  const terminator = ownTerminator(options);
  const head = terminator === undefined ? firstLook(file) : withLineEnds(file, terminator);
  const { syntax, isSplit } =
    known === undefined
      ? sniffSyntax(file, head, options, expected)
      : { syntax: sniffQuoting(head, options, known), isSplit: true };
  const { delimiter } = syntax;
  if (known === undefined) checkDelimiter(delimiter, options);
  if (options.delimiter === undefined && delimiter !== expected) {
    const isTab = delimiter === '\t';
    host.note(`took ${isTab ? 'tab' : quote(delimiter)} as the delimiter (--delimiter)`);
    host.layoutGuessed?.('delimiter', isTab ? 'tab' : delimiter);
  }
  if (terminator !== undefined || !isOneByte(delimiter)) {
    const { inUsualDialect } = await import('./rare-dialects.js');
    return {
      label: source.label,
      isSplit: true,
      ...(await inUsualDialect(file, options, delimiter)),
    };
  }
  if (syntax.quote !== syntaxOf(options, delimiter).quote)
    host.note("took ' as the quote (--quotechar)");
  if (syntax.keepsOtherEscapes)
    host.note('took \\ as the escape before quotes and delimiters (--escapechar)');
  return { label: source.label, file, syntax, isSplit };
}

/**
 * Every row of a delimited text file, some at a time, with nothing checked: rows may differ in
 * length, and one with an unclosed quote has a `fault`. Use each batch before asking for the next.
 * @param blocksOf May pass over rows that it has dealt with itself.
 */
export function* csvRows(
  { label, file, syntax }: CsvFile,
  host: Host,
  blocksOf = (reader: BlockReader) => reader.upTo(),
): Generator<RowBlock> {
  const progress = host.progress(label, file.end);
  const splitter = new Splitter(syntax);
  try {
    yield* blocksOf(new BlockReader(file, splitter, progress));
  } finally {
    progress.finish();
    const { strayQuotes, loneQuotes, cutQuotes, joinedRows } = splitter;
    if (strayQuotes.total > 0) {
      host.note(
        `kept stray quotes as text in ${strayQuotes.describe('row')} (--escapechar, --quoting)`,
      );
    }
    if (loneQuotes.total > 0) {
      host.note(`kept lone quotes as text in ${loneQuotes.describe('row')} (--quoting)`);
    }
    if (cutQuotes.total > 0) {
      host.note(
        `a quote opens inside a cell in ${cutQuotes.describe('row')}, so a delimiter may be missing there`,
      );
    }
    if (joinedRows.total > 0) {
      const remedy = '--quoting=none if the quotes are text';
      host.note(
        `quotes join lines that look like whole rows in ${joinedRows.describe('row')} (${remedy})`,
      );
    }
  }
}
