/**
 * The splitter needs a delimiter of one byte, and the usual line ends. `csv-parse` reads every other
 * dialect, such as `a::b`, and its rows are written to a temporary file in the usual one.
 */
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { CsvError, type InfoField, type InfoRecord, parse } from 'csv-parse';
import { stringify } from 'csv-stringify/sync';
import { DfsError } from '../../base/errors.js';
import { scratchPath } from '../../table/scratch.js';
import { MAX_ROW_BYTES, rowTooLong } from '../limits.js';
import type { ReadOptions } from '../reader.js';
import { chunksOf, type TextFile } from '../text/text-file.js';
import { isOneByte, ownTerminator, type Syntax, syntaxOf, UNCLOSED_QUOTE } from './dialect.js';

const LINE_END = /\r\n?|\n/g;
const CHARACTERS_PER_WRITE = 2 ** 18;

function failure(error: unknown, line: number): unknown {
  if (!(error instanceof CsvError)) return error;
  if (error.code === 'CSV_MAX_RECORD_SIZE') return rowTooLong(line);
  const reason = error.code === 'CSV_QUOTE_NOT_CLOSED' ? UNCLOSED_QUOTE : 'the quotes do not match';
  const hint = 'Check --quotechar, --escapechar and --doublequote.';
  return new DfsError('bad-row', reason, { hint, cause: error }).at(`line ${line}`);
}

/** `csv-parse` knows escapes only inside quotes. It would take an escaped delimiter for a real one. */
function refuseBareEscape(cell: string, { quoting }: InfoField, escape: string): string {
  if (quoting || !cell.includes(escape)) return cell;
  const message = 'an escape outside quotes needs a one-byte delimiter and the usual line ends';
  throw new DfsError('bad-row', message, { hint: 'If it is text, leave out --escapechar.' });
}

/** Each row keeps its line number. A comment line becomes an empty one. */
export async function inUsualDialect(
  file: TextFile,
  options: ReadOptions,
  delimiter: string,
): Promise<{ file: TextFile; syntax: Syntax }> {
  const { quote, escape, comment, doublesQuotes, padding } = syntaxOf(options, delimiter);
  const usual = syntaxOf({ strip: options.strip }, isOneByte(delimiter) ? delimiter : '\t');
  const path = scratchPath();
  writeFileSync(path, '');
  let [line, comments, unwritten] = [1, 0, ''];
  const add = (cells: string[], { raw = '', comment_lines }: InfoRecord): null => {
    const isEmpty = cells.length === 1 && cells[0].trim() === '' && !raw.includes(quote || '"');
    const text =
      '\n'.repeat(comment_lines - comments) +
      (isEmpty
        ? '\n'
        : stringify([cells], { delimiter: usual.delimiter, quoted: true, quoted_empty: true }));
    comments = comment_lines;
    line += text.match(LINE_END)?.length ?? 0;
    unwritten += text;
    if (unwritten.length < CHARACTERS_PER_WRITE) return null;
    appendFileSync(path, unwritten);
    unwritten = '';
    return null;
  };
  const parser = parse({
    delimiter,
    record_delimiter: ownTerminator(options) ?? ['\r\n', '\n', '\r'],
    quote: quote || null,
    escape: escape || (doublesQuotes && quote) || null,
    comment,
    comment_no_infix: true,
    ltrim: padding !== '',
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: MAX_ROW_BYTES,
    raw: true,
    cast: escape !== '' && ((cell, field) => refuseBareEscape(cell, field, escape)),
    on_record: (item: unknown, info) => add((item as { record: string[] }).record, info),
  });
  try {
    await pipeline(function* () {
      for (const chunk of chunksOf(file)) yield Buffer.from(chunk);
    }, parser.resume());
  } catch (error) {
    throw error instanceof DfsError ? error.at(`line ${line}`) : failure(error, line);
  }
  appendFileSync(path, unwritten);
  return { file: { path, start: 0, end: statSync(path).size }, syntax: usual };
}
