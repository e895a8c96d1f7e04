import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { rawCellText, isBlankRow, stripText } from './cell-text.js';
import { findHeader, mayBeTitle } from './find-header.js';
import { extentOfHeader, withGroupsSpread } from './header-rows.js';
import { isSurelyData, lacksCellForRowNames, resemblesData } from './no-header.js';
import type { GridOptions, Headers, RawRow } from './options.js';
import { holdsNames, isDatum, standsOut, textsOf } from './row-kinds.js';

export interface Header {
  /** By position; a column without a name has an empty one. */
  readonly names: readonly string[];
  /** How many of the first rows are the header or above it. */
  readonly rowsUsed: number;
  /** The rows that the names come from. */
  readonly rows: readonly RawRow[];
}

function areNames(headers: Headers): headers is readonly string[] {
  return typeof headers !== 'number' && headers.every((each) => typeof each === 'string');
}

/** The last row that the options name as part of the header, or 0. */
export function lastHeaderRow({ headers }: GridOptions): number {
  return headers === undefined || areNames(headers) ? 0 : Math.max(...[headers].flat());
}

function widest(rows: readonly RawRow[]): number {
  return rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
}

function joinNames(rows: readonly RawRow[], options: GridOptions): string[] {
  const broken = rows.find(({ fault }) => fault !== undefined);
  if (broken?.fault !== undefined) {
    throw new DfsError('bad-row', broken.fault).at(`line ${broken.line}`);
  }
  return Array.from({ length: widest(rows) }, (_, i) =>
    rows
      .map(({ cells }) => stripText(rawCellText(cells.at(i))))
      .filter((part) => part !== '')
      .filter((part, at, all) => options.multiline_headers_duplicates || part !== all[at - 1])
      .join(options.multiline_headers_joiner ?? ' '),
  );
}

function withoutNames(width: number, rowsUsed: number): Header {
  const names = Array.from({ length: width }, (_, i) => `field${i + 1}`);
  return { names, rowsUsed, rows: [] };
}

/** The options that load a table among the rows that were left out above the header. */
function tableAbove(rows: readonly RawRow[]): string | undefined {
  const start = rows.findIndex(holdsNames);
  const next = rows.slice(start + 1);
  const end = next.findIndex(
    (row) => row.cells.length !== rows[start]?.cells.length || !textsOf(row).some(isDatum),
  );
  const body = end < 0 ? next : next.slice(0, end);
  if (start < 0 || body.length < 2 || !standsOut(rows[start], body)) return undefined;
  return `--headers=${start + 1} --limit_rows=${body.length}`;
}

function guessHeader(
  rows: readonly RawRow[],
  options: GridOptions,
  host: Pick<Host, 'note' | 'layoutGuessed'>,
): Header {
  const at = findHeader(rows);
  if (at < 0) return withoutNames(0, rows.length);
  const below = rows.slice(at + 1).filter((row) => !isBlankRow(row));
  const [first, last] = extentOfHeader(rows, at);
  const { line, fault } = rows[first];
  const above = rows.slice(0, first).filter((row) => !isBlankRow(row)).length;
  const leftOut = above > 0 ? ` and left out ${count(above, 'line')} above it` : '';
  const isLikeData = fault === undefined && resemblesData(rows[at], below);
  if (isLikeData && first === last && isSurelyData(rows[at], below)) {
    host.note(
      `took line ${line} as data${leftOut}, so the fields are numbered (--headers=${at + 1} if it is the header)`,
    );
    if (at === 0) host.layoutGuessed?.('headers', '0');
    // A row that is longer than the first is broken, as it would be under a header.
    return withoutNames(rows[at].cells.length, at);
  }
  if (first < last) {
    host.note(`took lines ${line} to ${rows[last].line} as the header${leftOut} (--headers)`);
  } else if (above > 0) {
    host.note(`took line ${line} as the header${leftOut} (--headers)`);
  } else if (isLikeData) {
    host.note(`took line ${line} as the header, though it looks like data (--headers=0 if it is)`);
  } else if (mayBeTitle(rows[at], below)) {
    const next = rows.indexOf(below[0]) + 1;
    host.note(
      `took line ${line} as the header, though it may be a title (--headers=${next} if it is)`,
    );
  }
  const other = tableAbove(rows.slice(0, first));
  if (other !== undefined) host.note(`the lines above the header hold another table (${other})`);
  const used = rows.slice(first, last + 1);
  const names = joinNames(withGroupsSpread(used), options);
  if (first === last && lacksCellForRowNames(rows[at], below)) {
    host.note('took the first column as row names, as the header is one cell short (--headers)');
    names.unshift('');
  }
  return { names, rowsUsed: last + 1, rows: used };
}

/** @param rows The first rows that `skip_rows` leaves. Header numbers count these. */
export function readHeader(
  rows: readonly RawRow[],
  options: GridOptions,
  host: Pick<Host, 'note' | 'layoutGuessed'>,
): Header {
  const { headers } = options;
  if (headers === undefined) return guessHeader(rows, options, host);
  if (areNames(headers)) return { names: headers, rowsUsed: 0, rows: [] };
  if (headers === 0) return withoutNames(widest(rows), 0);
  const [first, last] = [Math.min(...[headers].flat()), lastHeaderRow(options)];
  const filled = rows.findIndex((row, at) => at >= first - 1 && !isBlankRow(row));
  if (last === 1 && filled < 0) return withoutNames(0, rows.length);
  if (filled < 0 || last > rows.length) {
    const message = `the header should be in row ${last}, but the rows end before it`;
    throw new DfsError('no-header', message, {
      hint: '--headers counts the rows that --skip_rows leaves.',
    });
  }
  const rowsUsed = Math.max(last, filled + 1);
  const used = rows.slice(filled, rowsUsed);
  return { names: joinNames(used, options), rowsUsed, rows: used };
}
