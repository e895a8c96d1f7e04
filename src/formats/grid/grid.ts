import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { RowList } from '../../table/row-maps/row-list.js';
import type { RawTable } from '../reader.js';
import { Body } from './body.js';
import { isBlankRow } from './cell-text.js';
import { lastHeaderRow, readHeader } from './header.js';
import { OddRows } from './odd-rows.js';
import type { GridOptions, PlacedRow, RawRow } from './options.js';
import type { PlainRows, PlainRule } from './plain-rows.js';
import type { RowBlock } from './row-block.js';
import { FirstRows } from './sample.js';
import { SkipRules } from './skip.js';

/**
 * Makes a table of rows of cells, whatever file they come from. Give it every row in order, blank
 * ones too, since `headers` and `skip_rows` count them. Cells may be text or typed values.
 */
export class Grid {
  private readonly skip: SkipRules;
  private rowsSeen = 0;
  private rowsSkipped = 0;
  /** Empty lines are rows only if something follows them. */
  private emptyLines = new RowList();
  /** Rows that may turn out to be among the last, which `skip_rows` can name. */
  private readonly held: RawRow[] = [];
  /** The blank rows since the last filled one. If the file ends with them, -1 is the row before them. */
  private readonly heldBlank: RawRow[] = [];
  private readonly head: FirstRows<PlacedRow>;
  private body: Body | undefined;

  constructor(
    private readonly options: GridOptions,
    private readonly host: Pick<Host, 'note' | 'layoutGuessed'>,
  ) {
    this.skip = new SkipRules(options.skip_rows);
    this.head = new FirstRows(lastHeaderRow(options));
  }

  /** Whether `limit_rows` is reached, so that the reader can stop. */
  get isFull(): boolean {
    return this.body?.isFull === true;
  }

  add(row: RawRow): void {
    if (row.cells.length === 0) {
      this.emptyLines.push(row.line);
      return;
    }
    if (this.emptyLines.length > 0) {
      for (const line of this.emptyLines.finish()) this.hold({ line, cells: [] });
      this.emptyLines = new RowList();
    }
    this.hold(row);
  }

  /** The same as `add` for each row, but runs of ordinary rows go to their columns as bytes. */
  addBlock(block: RowBlock): void {
    for (let row = 0; row < block.rowCount && !this.isFull; row++) {
      const start = row;
      row = this.admitRun(block, start);
      if (row > start) this.body?.addRun({ block, start, end: row });
      if (row < block.rowCount) this.add(block.row(row));
    }
  }

  /** Whether the header is settled. */
  get hasBody(): boolean {
    return this.body !== undefined;
  }

  /** What rows must be like for `addPlain`. Returns undefined if each row has to be seen. */
  get plainRule(): PlainRule | undefined {
    return this.skip.lookahead > 0 || this.skip.readsText ? undefined : this.body?.plainRule;
  }

  /** Adds rows that keep `plainRule`. If it gives false, it has added none, and they must go to `addBlock`. */
  addPlain(rows: PlainRows, firstLine: number): boolean {
    const { rowsSeen, skip } = this;
    if (this.emptyLines.length > 0 || skip.hasNumberIn(rowsSeen + 1, rowsSeen + rows.rowCount))
      return false;
    if (this.body?.addPlain(rows, firstLine) !== true) return false;
    this.rowsSeen += rows.rowCount;
    const { watcher } = this.options;
    if (watcher !== undefined) for (let i = 1; i <= rows.rowCount; i++) watcher.row(rowsSeen + i);
    return true;
  }

  finish(): RawTable {
    for (const [i, row] of this.held.entries()) {
      this.take(row, this.skip.hasNumber(i - this.held.length));
    }
    const { heldBlank } = this;
    if (heldBlank.length > 0 && !this.isFull) {
      this.host.note(
        `counted --skip_rows from the last filled row, past ${count(heldBlank.length, 'blank row')}`,
      );
    }
    for (const row of heldBlank) this.take(row);
    return (this.body ?? this.startBody()).finish(this.host);
  }

  /** Counts in the ordinary rows from `row` on, and gives the first that is not one. */
  private admitRun(block: RowBlock, row: number): number {
    while (row < block.rowCount && this.admits(block, row)) row++;
    return row;
  }

  private admits(block: RowBlock, row: number): boolean {
    const { body, skip } = this;
    if (body === undefined || this.emptyLines.length > 0 || skip.lookahead > 0) return false;
    if (block.cellCount(row) === 0 || skip.hasNumber(this.rowsSeen + 1)) return false;
    if (block.comments.size > 0 && block.comments.has(row)) return false;
    if (skip.readsText && skip.matchesText(block.text(row, 0), this.rowsSeen + 1)) return false;
    if (!body.admits(block, row)) return false;
    this.rowsSeen++;
    this.options.watcher?.row(this.rowsSeen);
    return true;
  }

  private hold(row: RawRow): void {
    const { held, heldBlank, skip } = this;
    if (skip.lookahead === 0) return this.take(row);
    heldBlank.push(row);
    if (isBlankRow(row)) return;
    for (const each of heldBlank.splice(0)) {
      if (held.push(each) > skip.lookahead) this.take(held.shift() as RawRow);
    }
  }

  private take(row: RawRow, isSkipped = false): void {
    const number = ++this.rowsSeen;
    if (isSkipped || this.skip.matches(row, number)) {
      this.rowsSkipped++;
      return;
    }
    (this.body ?? this.head).add({ number, place: number - this.rowsSkipped, ...row });
    if (this.body === undefined && this.head.isFull) this.startBody();
  }

  private startBody(): Body {
    const { options } = this;
    const header = readHeader(this.head.rows, options, this.host);
    const { names, rowsUsed } = header;
    const isWatchful = options.headers === undefined || header.rows.length > 0;
    const odd = isWatchful ? new OddRows(header, this.head.rows, options) : undefined;
    const body = (this.body = new Body(names, options, odd));
    this.options.watcher?.header(names, body.names, this.head.rows.slice(0, rowsUsed));
    for (const row of this.head.rows.slice(rowsUsed)) body.add(row);
    return body;
  }
}

/** The table of these rows. It stops asking for rows once it has `limit_rows` of them. */
export function readGrid(
  rows: Iterable<RawRow>,
  options: GridOptions,
  host: Pick<Host, 'note' | 'layoutGuessed'>,
): RawTable {
  const grid = new Grid(options, host);
  for (const row of rows) {
    grid.add(row);
    if (grid.isFull) break;
  }
  return grid.finish();
}
