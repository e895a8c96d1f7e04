/** The parts of a dialect that need a look at the first rows of the file. */
import type { Host } from '../../base/host.js';
import { CellCursor } from '../../table/cursor.js';
import { stripText } from '../grid/cell-text.js';
import type { GridWatcher, RawRow } from '../grid/options.js';
import { readTable } from '../read-table.js';
import type { ReadOptions, Source } from '../reader.js';
import { badPackage } from './descriptor.js';
import type { PackageDialect } from './dialect.js';

interface NumberedRow extends RawRow<string> {
  readonly number: number;
  /** How many cells the row has in the file. `cells` is padded to the widest row near the top. */
  readonly width: number;
}

/** The first rows that are not comments. */
async function firstRows(
  source: Source,
  options: ReadOptions,
  most: number,
  host: Host,
): Promise<NumberedRow[]> {
  const seen: { number: number; width: number | undefined }[] = [];
  const watcher: GridWatcher = {
    header: () => undefined,
    row: (number, row) => seen.push({ number, width: row?.cells.length }),
  };
  const { resource } = await readTable(
    source,
    { ...options, headers: 0, limit_rows: most, onBadRow: () => true, watcher },
    { ...host, note: () => undefined },
  );
  const cursors = resource.columns.map(({ data }) => new CellCursor(data));
  return seen.map(({ number, width = cursors.length }, row) => ({
    number,
    width,
    line: number,
    cells: cursors.map((cursor) => stripText(cursor.text(row))),
  }));
}

/** The standard's delimiter for a dialect that names none. */
export function defaultDelimiter(format: string): string {
  return format === 'tsv' ? '\t' : ',';
}

/**
 * Whether the delimiter in the options splits the header, or the first row if there is none. Many
 * published descriptors fail to mention their semicolons or tabs.
 */
export async function splitsHeader(
  source: Source,
  options: ReadOptions,
  { headerRows }: PackageDialect,
  host: Host,
): Promise<boolean> {
  const last = Math.max(1, ...(headerRows ?? []));
  const rows = await firstRows(source, options, last, host);
  const header = rows.find(({ number }) => number >= last);
  return header === undefined || header.width > 1;
}

/** A cell of an upper row also stands over the empty cells to its right, as a merged cell does. */
function spanned(rows: readonly (readonly string[])[]): (readonly string[])[] {
  return rows.map((cells, level) => {
    let spanning = '';
    return cells.map((cell, i) => {
      const hasText = (other: readonly string[]): boolean => other[i] !== '';
      if (cell !== '' || rows.slice(0, level).some(hasText)) return (spanning = cell);
      return rows.slice(level + 1).some(hasText) ? spanning : '';
    });
  });
}

function joined(rows: readonly (readonly string[])[], joiner: string): string[] {
  const names = rows[0].map((_, i) =>
    rows
      .map((cells) => cells[i])
      .filter((part, level, parts) => part !== '' && part !== parts[level - 1])
      .join(joiner),
  );
  // Columns past the last name are not part of the header, so their cells make rows too long.
  return names.slice(0, names.findLastIndex((name) => name !== '') + 1);
}

/** The rows with these numbers. If one of them is a comment, comments are not counted. */
function pickRows(rows: readonly NumberedRow[], numbers: readonly number[]): NumberedRow[] {
  const numbered = rows.filter(({ number }) => numbers.includes(number));
  if (numbered.length === numbers.length) return numbered;
  const last = Math.max(...numbers);
  if (last <= rows.length) return rows.filter((_, at) => numbers.includes(at + 1));
  throw badPackage(`the header should be in row ${last}, but the rows end before it`);
}

/**
 * The options with the dialect's `headerRows` applied. The data starts below the last of them.
 * @param fieldNames Those of the schema, which may join the rows without spanning any cell.
 */
export async function withHeaderRows(
  source: Source,
  options: ReadOptions,
  { header, headerRows, headerJoin }: PackageDialect,
  fieldNames: readonly string[],
  host: Host,
): Promise<ReadOptions> {
  const numbers = [...new Set(headerRows ?? [])];
  if (header === false || numbers.every((number) => number === 1)) return options;
  const rows = pickRows(await firstRows(source, options, Math.max(...numbers), host), numbers);
  const cells = rows.map((row) => row.cells);
  const plain = joined(cells, headerJoin ?? ' ');
  const isPlain = plain.every((name, i) => name === fieldNames[i]);
  const last = rows[rows.length - 1];
  const above = Array.from({ length: last.number }, (_, at) => at + 1);
  const { watcher } = options;
  return {
    ...options,
    headers: isPlain ? plain : joined(spanned(cells), headerJoin ?? ' '),
    skip_rows: [...above, ...(options.skip_rows ?? [])],
    // The reader is given the names, so it cannot tell the watcher which row they came from.
    watcher: watcher && {
      header: (texts, names) => watcher.header(texts, names, [last]),
      row: (number, row) => watcher.row(number, row),
    },
  };
}
