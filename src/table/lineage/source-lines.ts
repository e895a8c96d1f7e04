/** Recording the origins of rows, and reading them. */
import { groupDigits } from '../../base/words.js';
import { NO_ROW } from '../row-maps/gather.js';
import { RowMapWriter } from '../row-maps/row-map-writer.js';
import { derived } from './derivation.js';
import type { RowOrigins, RowSource, SourcePlace } from './row-origins.js';

const MOST_LINES = 2 ** 31 - 1;

export function withoutSources(rowCount: number): RowOrigins {
  return { rowCount, sources: [] };
}

/** Collects the lines of a file's rows, which must come in order. */
export class LineRecorder {
  private readonly writer = new RowMapWriter();
  private last = 0;

  /** Adds `rowCount` rows of one line each. */
  add(line: number, rowCount = 1): void {
    if (rowCount === 0) return;
    if (rowCount === 1) this.writer.push(line);
    else this.writer.pushRun(line, rowCount);
    this.last = line + rowCount - 1;
  }

  /** The reader's caller knows what the source is called, and fills that in. */
  finish(): RowOrigins {
    const [lines, { last }] = [this.writer.finish(), this];
    if (last > MOST_LINES) return withoutSources(lines.rowCount);
    return { rowCount: lines.rowCount, sources: [{ path: '', last }], lines };
  }
}

export function withSourcesChanged(
  origins: RowOrigins,
  change: (source: RowSource) => Partial<RowSource>,
): RowOrigins {
  return { ...origins, sources: origins.sources.map((each) => ({ ...each, ...change(each) })) };
}

/** For a source that has no lines, such as a Parquet file or a database. */
export function countedRecords(path: string, rowCount: number): RowOrigins {
  const recorder = new LineRecorder();
  recorder.add(1, rowCount);
  return withSourcesChanged(recorder.finish(), () => ({ path, countsRecords: true }));
}

/** The entry of `lines` for every row, or `NO_ROW` for a row that has no source. */
export function allLines({ rowCount, lines, through }: RowOrigins): Int32Array {
  if (lines === undefined) return new Int32Array(rowCount).fill(NO_ROW);
  return through === undefined ? lines.rows : lines.follow(through.rows);
}

export function placeOfRow(origins: RowOrigins | undefined, row: number): SourcePlace | undefined {
  if (origins?.lines === undefined || !(row >= 0 && row < origins.rowCount)) return undefined;
  const rows = Int32Array.of(row);
  let [number] = origins.lines.follow(origins.through?.follow(rows) ?? rows);
  if (number === NO_ROW) return undefined;
  for (const source of origins.sources) {
    if (number <= source.last) return { source, number };
    number -= source.last;
  }
  return undefined;
}

/** The rows that came from line `number` of any source that `isWanted`. */
export function rowsFromLine(
  origins: RowOrigins,
  isWanted: (source: RowSource) => boolean,
  number: number,
): number[] {
  const wanted = new Set<number>();
  let offset = 0;
  for (const source of origins.sources) {
    if (number <= source.last && isWanted(source)) wanted.add(offset + number);
    offset += source.last;
  }
  const rows: number[] = [];
  const lines = wanted.size > 0 ? allLines(origins) : [];
  for (let row = 0; row < lines.length; row++) if (wanted.has(lines[row])) rows.push(row);
  return rows;
}

/** The origins of tables that stand one below the other. */
export function stackOrigins(
  tables: readonly { readonly rowCount: number; readonly rowOrigins?: RowOrigins | undefined }[],
): RowOrigins {
  const parts = tables.map(({ rowCount, rowOrigins }) => rowOrigins ?? withoutSources(rowCount));
  const writer = new RowMapWriter();
  let offset = 0;
  for (const part of parts) {
    const lines = allLines(part);
    for (let row = 0; row < lines.length; row++)
      writer.push(lines[row] === NO_ROW ? NO_ROW : offset + lines[row]);
    for (const { last } of part.sources) offset += last;
  }
  const [lines, sources] = [writer.finish(), parts.flatMap((part) => part.sources)];
  const { rowCount } = lines;
  const hasLines = sources.length > 0 && offset <= MOST_LINES;
  const stacked = hasLines ? { rowCount, sources, lines } : withoutSources(rowCount);
  return derived(stacked, { way: 'stacked', parts });
}

/**
 * `line 212 of casts.csv`
 * @param letters The column of a sheet, to name one cell of the row.
 */
export function placeInWords({ source, number }: SourcePlace, letters?: string): string {
  const { path, sheet, countsRecords } = source;
  if (countsRecords) return `record ${groupDigits(number)} of ${path}`;
  if (sheet === undefined) return `line ${number} of ${path}`;
  const spot = letters === undefined ? `row ${number}` : `cell ${letters}${number}`;
  return `${spot} of sheet ${JSON.stringify(sheet)} in ${path}`;
}

/** `row 3 (line 5 of casts.csv)`. Every message that points at a row of a table names it so. */
export function rowInWords(
  { rowOrigins }: { readonly rowOrigins?: RowOrigins | undefined },
  row: number,
): string {
  return rowAndPlace(row + 1, placeOfRow(rowOrigins, row));
}

export function rowAndPlace(number: number, place: SourcePlace | undefined): string {
  return place === undefined ? `row ${number}` : `row ${number} (${placeInWords(place)})`;
}

/** A place as reports for programs give it. */
export interface SourceRecord {
  readonly path: string;
  /** Null if the source has no lines. In a sheet it is the row. */
  readonly line: number | null;
  readonly sheet?: string;
  readonly record?: number;
}

export function sourceRecord({ source, number }: SourcePlace): SourceRecord {
  const { path, sheet, countsRecords } = source;
  if (countsRecords) return { path, line: null, record: number };
  return { path, line: number, ...(sheet !== undefined && { sheet }) };
}
