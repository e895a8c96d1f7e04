import { asDfsError, DfsError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { shellQuote } from '../base/words.js';
import { countedRecords, withSourcesChanged } from '../table/lineage/source-lines.js';
import { detectFormat, isWebPage, requireFormat, resourceNameOf } from './detect.js';
import { startOf } from './file-start.js';
import type { RawTable, Reader, ReadOptions, Source } from './reader.js';
import { READERS } from './readers.js';
import { rangeWithoutSheet } from './workbook/range.js';

const CAPTURING = ['cnv', 'fixed-width', 'regex-csv'];
/** The formats that may have sheets. An XML file has them if Excel wrote it. */
const SHEET_FORMATS = ['xlsx', 'xls', 'ods', 'excel-xml', 'xml'];

function chooseFormat(source: Source, options: ReadOptions, host: Host): string {
  if (options.format !== undefined) return requireFormat(options.format);
  if (startOf(source).startsWith('SQLite format 3')) {
    const hint = `Load a table of it: dfs load ${shellQuote(`sqlite:///${source.label}`)} --table=NAME`;
    throw new DfsError('not-data', 'this is a SQLite database', { hint });
  }
  const { format, isGuess } = detectFormat(source);
  if (options.width !== undefined && format !== 'cnv') return 'fixed-width';
  if (isGuess) host.note(`took ${format} as the format (--format)`);
  return format;
}

async function readByFormat(source: Source, options: ReadOptions, host: Host): Promise<RawTable> {
  const format = chooseFormat(source, options, host);
  if (['csv', 'tsv'].includes(format) && options.allow_html !== true && isWebPage(source)) {
    const hint = 'Use the address of the raw file, or add --allow_html to read the page as it is.';
    throw new DfsError('not-data', 'this is a web page, not a table', { hint });
  }
  if (options.range !== undefined && !SHEET_FORMATS.includes(format)) throw rangeWithoutSheet();
  if (options.seabird_capture_skipped_rows !== undefined && !CAPTURING.includes(format))
    host.note(`captured nothing, which only ${CAPTURING.join(', ')} do (--format)`);
  const { default: read } = await READERS[format].load();
  return read(source, { ...options, format }, host);
}

/** Reads one file, by the reader of its format unless one is given. All its notes make one line. */
export async function readTable(
  source: Source,
  options: ReadOptions,
  host: Host,
  read: Reader = readByFormat,
): Promise<RawTable> {
  const notes: string[] = [];
  let layout: RawTable['layout'];
  const collector: Host = {
    layoutGuessed: (option, value) => void (layout = { ...layout, [option]: value }),
    note: (message) => notes.push(message),
    progress: (label, total) => host.progress(label, total),
    stdin: () => host.stdin(),
    inputs: host.inputs,
    memory: host.memory,
  };
  try {
    const table = await read(source, options, collector);
    const { rowOrigins: lines, rowCount } = table.resource;
    const rowOrigins =
      lines && !source.isInline
        ? withSourcesChanged(lines, () => ({ path: source.label }))
        : countedRecords(source.label, rowCount);
    return {
      ...table,
      layout,
      resource: { ...table.resource, name: resourceNameOf(source), rowOrigins },
    };
  } catch (error) {
    const failure = asDfsError(error);
    // The zip that holds a workbook has named the file already.
    throw failure.message.startsWith(`${source.label}: `) ? failure : failure.at(source.label);
  } finally {
    // A wrong guess is often the cause of an error, so the notes are told then too.
    if (notes.length > 0) host.note(`${source.label}: ${notes.join('; ')}`);
  }
}
