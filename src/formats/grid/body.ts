import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { MAX_FIELDS } from '../../table/field.js';
import { LineRecorder } from '../../table/lineage/source-lines.js';
import { newResource } from '../../table/resource.js';
import { tooManyFields } from '../limits.js';
import type { RawTable } from '../reader.js';
import { appendRun, type Run } from './block-cells.js';
import { rawCellText, isBlankCell, isBlankRow } from './cell-text.js';
import { GridColumn } from './column.js';
import { holdsIsoDate } from './iso-dates.js';
import { fieldNamesOf } from './names.js';
import { overhangNote, repeatedNamesNote, unnamedNotes } from './notes.js';
import type { OddRows } from './odd-rows.js';
import type { GridOptions, PlacedRow, RawRow } from './options.js';
import type { PlainRows, PlainRule } from './plain-rows.js';
import type { RowBlock } from './row-block.js';
import { RowTally } from './tally.js';

const OR_REJECT = 'or set such rows aside with --on_error=reject.';
const LONG_ROW_HINT = `Put quotes around a cell that holds the delimiter, check --delimiter and --headers, ${OR_REJECT}`;
const SHORT_HEADER_HINT =
  'If the header lacks a name, leave it out with --skip_rows and give all the names with --headers.';
const FAULT_HINT = `Close the quote, read quotes as text with --quoting=none, ${OR_REJECT}`;

/** The rows under a header. */
export class Body {
  readonly names: readonly string[];
  private rowCount = 0;
  private readonly limit: number;
  private readonly columns: readonly GridColumn[];
  private readonly lines = new LineRecorder();
  private readonly short = new RowTally();
  private readonly overhanging = new RowTally();
  private readonly blank = new RowTally();

  constructor(
    private readonly header: readonly string[],
    private readonly options: GridOptions,
    private readonly odd: OddRows | undefined,
  ) {
    if (header.length > MAX_FIELDS) throw tooManyFields();
    this.limit = options.limit_rows ?? Infinity;
    this.names = fieldNamesOf(header, {
      ...options,
      deduplicate_headers: options.deduplicate_headers ?? true,
    });
    this.columns = header.map(() => new GridColumn(header.length, options));
  }

  get isFull(): boolean {
    return this.rowCount >= this.limit;
  }

  add(row: PlacedRow): void {
    if (this.isFull || this.odd?.see(row, this.rowCount) === false) return;
    const { cells, line, fault } = row;
    const width = this.columns.length;
    if (fault !== undefined) {
      if (!this.keepsBad(row, fault, row.hint ?? FAULT_HINT)) return;
    } else if (isBlankRow(row)) {
      // In a table of one column, a cell that is there but empty is a value like any other.
      if (this.options.keep_blank_rows !== true && (width !== 1 || cells.length !== 1)) {
        this.blank.add(line);
        return;
      }
    } else if (cells.length > width && !cells.slice(width).every(isBlankCell)) {
      const reason = `the row has ${cells.length} cells, but the header has ${width}`;
      if (!this.keepsBad(row, reason, this.longRowHint(row))) return;
    } else this.countWidth(cells.length, line);
    for (let i = 0; i < width; i++) this.columns[i].push(cells[i]);
    this.options.watcher?.row(row.number, row);
    this.lines.add(line);
    this.rowCount++;
  }

  /** Counts in a row that `add` would simply take. The caller then passes it to `addRun`. */
  admits(block: RowBlock, row: number): boolean {
    if (this.isFull || (block.faults.size > 0 && block.faults.has(row))) return false;
    if (block.isBlankFrom(row, 0) || !block.isBlankFrom(row, this.columns.length)) return false;
    if (this.options.watcher && block.cellCount(row) !== this.columns.length) return false;
    if (this.odd?.mayHold(block, row) === true) return false;
    this.countWidth(block.cellCount(row), block.lines[row]);
    this.lines.add(block.lines[row]);
    this.rowCount++;
    return true;
  }

  addRun(run: Run): void {
    appendRun(run, this.options, this.columns);
  }

  /** What rows must be like for `addPlain`. Returns undefined if each row has to be seen. */
  get plainRule(): PlainRule | undefined {
    const { strip, emptyIsText } = this.options;
    if (this.columns.length === 0) return undefined;
    return {
      width: this.columns.length,
      strip: strip !== false,
      emptyIsNull: emptyIsText !== true,
      firstName: this.odd?.firstName,
      rowsBefore: this.rowCount,
    };
  }

  /** Adds all of the rows or, if the next row has to be seen or they pass the limit, none. */
  addPlain({ rowCount, columns }: PlainRows, firstLine: number): boolean {
    if (this.odd?.awaitsRow === true || this.rowCount + rowCount > this.limit) return false;
    for (const [i, column] of this.columns.entries()) column.appendSealed(columns[i]);
    this.lines.add(firstLine, rowCount);
    this.rowCount += rowCount;
    return true;
  }

  finish(host: Pick<Host, 'note'>): RawTable {
    const { header, names, options, short, overhanging, blank } = this;
    const unnamed = [...header.keys()].filter((i) => header[i] === '');
    const isWatched = options.watcher !== undefined;
    const used = unnamed.filter(
      (i) => isWatched || (!options.ignore_blank_headers && !this.columns[i].isEmpty),
    );
    const kept = [...header.keys()]
      .filter((i) => header[i] !== '')
      .concat(used)
      .sort((a, b) => a - b);
    const columns = kept.map((i) => this.columns[i].finish(names[i]));
    const notes = [
      ...(options.ignore_blank_headers
        ? []
        : unnamedNotes(
            unnamed.length,
            used.map((i) => names[i]),
          )),
      header.length === 0 && 'found no header and no rows',
      blank.total > 0 && `left out ${blank.describe('blank row')} (--keep_blank_rows)`,
      short.total > 0 && `padded ${short.describe('short row')}`,
      overhangNote(overhanging, this.rowCount),
      options.deduplicate_headers === undefined && repeatedNamesNote(header, names),
      ...(this.odd?.notes(this.rowCount) ?? []),
    ];
    for (const note of notes) if (note && !isWatched) host.note(note);
    const untyped = columns.filter(
      ({ field, data }, i) =>
        field.type === 'string' &&
        (!options.textIsText || this.columns[kept[i]].isMixed || holdsIsoDate(data)),
    );
    return {
      resource: { ...newResource('', columns, this.rowCount), rowOrigins: this.lines.finish() },
      positions: new Map(kept.map((i) => [names[i], i])),
      untyped: new Set(untyped.map(({ field }) => field.name)),
      notMarkers: this.odd?.texts,
    };
  }

  private longRowHint({ cells }: RawRow): string {
    if (this.odd?.secondTable !== undefined) return `It looks as if ${this.odd.secondTable}.`;
    const mayLackName = this.rowCount === 0 && cells.length === this.header.length + 1;
    return mayLackName ? `${LONG_ROW_HINT} ${SHORT_HEADER_HINT}` : LONG_ROW_HINT;
  }

  private countWidth(cells: number, line: number): void {
    const { header } = this;
    if (cells > header.length) this.overhanging.add(line);
    else if (cells < header.length && header[cells] !== '') this.short.add(line);
  }

  private keepsBad({ line, cells }: RawRow, reason: string, hint: string): boolean {
    const { onBadRow } = this.options;
    if (onBadRow === undefined) throw new DfsError('bad-row', reason, { hint }).at(`line ${line}`);
    return onBadRow({ line, reason, cells: cells.map(rawCellText), names: this.names });
  }
}
