/** The state of `explore`, and what can be done to it. It knows nothing of keys or a terminal. */
import { quote } from '../../base/errors.js';
import { count, groupDigits } from '../../base/words.js';
import { cellStory } from '../../chain/blame/cell-story.js';
import type { Past } from '../../chain/blame/past.js';
import { type Column, fieldNames, type Resource } from '../../table/resource.js';
import { cellText } from '../blame/text.js';
import { CellCache } from './cell-cache.js';
import { type CellSearch, type Direction, findCell } from './find-cell.js';
import { Matches } from './matches.js';
import { Sheet } from './sheet.js';
import { followField, type Side, type Spot, storedStep, travel, within } from './travel.js';

/** Text that covers the table until it is closed. */
export interface TextPage {
  readonly title: string;
  readonly lines: readonly string[];
  /** The first line on the screen, counted after long lines are folded. */
  top: number;
}

export interface Question {
  readonly kind: 'search' | 'go';
  typed: string;
}

export class Explorer {
  spot: Spot;
  sheet: Sheet;
  /** The cursor's line among the rows on the screen. */
  line = 0;
  /** How many rows the screen holds. */
  pageSize = 1;
  showsRecord = false;
  page: TextPage | undefined;
  question: Question | undefined;
  /** The message that the last key produced. */
  message: string | undefined;
  sought: Matches | undefined;
  /** The search that is under way. */
  search: CellSearch | undefined;

  private readonly cache = new CellCache();
  /** Where the followed row was at each step, so that going back and forth returns to it. */
  private readonly trail = new Map<number, Spot>();
  /** The same for the field, which a step may have removed. */
  private readonly columnTrail = new Map<number, number>();
  private readonly spotsLeft = new Map<Resource, Spot>();

  constructor(
    readonly past: Past,
    table: Resource,
  ) {
    this.spot = { step: past.last, table, row: 0, column: 0 };
    this.sheet = new Sheet(past, past.last, table, this.cache);
  }

  get tables(): readonly Resource[] {
    return this.past.packageAfter(this.spot.step)?.resources ?? [];
  }

  /** The cursor's column, if the cursor is on a cell. */
  get chosenColumn(): Column | undefined {
    const { table, column, lost } = this.spot;
    return lost === undefined && table.rowCount > 0 ? table.columns.at(column) : undefined;
  }

  /** The first row on the screen. */
  get top(): number {
    const { row, table } = this.spot;
    return within(row - within(this.line, this.pageSize), table.rowCount - this.pageSize + 1);
  }

  /** Puts the cursor on a row, and scrolls as little as it must. */
  toRow(wanted: number): void {
    const { step, table, column, row: old, lost } = this.spot;
    const row = within(wanted, table.rowCount);
    if (table.rowCount === 0 || (row === old && lost === undefined)) return;
    this.line = within(row - this.top, this.pageSize);
    this.spot = { step, table, row, column };
    this.forgetTrail();
  }

  toColumn(wanted: number): void {
    const column = within(wanted, this.spot.table.columns.length);
    if (column === this.spot.column) return;
    this.spot = { ...this.spot, column };
    this.columnTrail.clear();
  }

  turnPages(pages: number): void {
    const line = this.spot.row - this.top;
    this.toRow(this.spot.row + Math.trunc(pages * this.pageSize));
    this.line = line;
  }

  /** Goes to a row by its number, or to a field by its name or a part of it. */
  goTo(text: string): void {
    const { table } = this.spot;
    const [names, part] = [fieldNames(table), text.trim().toLowerCase()];
    if (/^\d[\d,_]*$/.test(part)) {
      const number = Number(part.replace(/\D/g, ''));
      if (number >= 1 && number <= table.rowCount) this.jumpToRow(number - 1);
      else this.message = `There is no row ${part}: the table has ${count(table.rowCount, 'row')}`;
      return;
    }
    const name =
      names.find((each) => each === text) ??
      names.find((each) => each.toLowerCase() === part) ??
      names.find((each) => each.toLowerCase().includes(part));
    if (name === undefined) this.message = `No field has ${quote(text)} in its name`;
    else this.toColumn(names.indexOf(name));
  }

  switchTable(direction: Direction): void {
    const { tables, spot } = this;
    if (tables.length < 2) {
      this.message = 'There is no other table';
      return;
    }
    const table = tables.at((tables.indexOf(spot.table) + direction) % tables.length) as Resource;
    const { row = 0, column = 0 } = this.spotsLeft.get(table) ?? {};
    this.spotsLeft.set(spot.table, spot);
    this.forgetTrail();
    this.show({ step: spot.step, table, row, column });
  }

  stepTo(side: Side): void {
    const { past, spot } = this;
    const step = storedStep(past, spot.step, side);
    if (step !== undefined) {
      this.trail.set(spot.step, spot);
      this.columnTrail.set(spot.step, spot.column);
      const next = this.trail.get(step) ?? travel(past, spot, step);
      this.show({ ...next, column: this.columnTrail.get(step) ?? followField(past, spot, next) });
    } else if (side === 'after') this.message = 'This is the latest step';
    else if (spot.step <= 0) this.message = 'This is the first step';
    else this.message = 'The states before this step are no longer stored';
  }

  blame(): void {
    const column = this.requireCell();
    if (column === undefined) return;
    const { step, table, row } = this.spot;
    const story = cellStory(
      this.past,
      { resource: table.name, row, field: column.field.name },
      step,
    );
    this.page = { title: 'Where the cell came from', lines: cellText(story), top: 0 };
  }

  showWholeCell(): void {
    const column = this.requireCell();
    if (column === undefined) return;
    const { row } = this.spot;
    const [{ text, isNull }] = this.sheet.cells(column, [row]);
    const title = `Row ${groupDigits(row + 1)}, field ${quote(column.field.name)}`;
    this.page = { title: isNull ? `${title}: null` : title, lines: text.split('\n'), top: 0 };
  }

  /** Starts a search for a new text at the cursor, or for the last text at the cell beside it. */
  find(direction: Direction, text = ''): void {
    if (text !== '') this.sought = new Matches(text);
    if (this.sought === undefined) {
      this.message = 'Press / to search';
      return;
    }
    const { table, row, column } = this.spot;
    this.message = undefined;
    const start = { row, column: text === '' ? column + direction : column };
    this.search = findCell(table, this.sought, start, direction);
  }

  /** Takes the running search one short step further. */
  continueSearch(): void {
    if (this.search === undefined) return;
    const { done, value } = this.search.next();
    if (!done) return;
    this.search = undefined;
    if (value === undefined) this.message = `No cell has ${quote(this.sought?.text ?? '')}`;
    else {
      this.jumpToRow(value.row);
      this.toColumn(value.column);
      if (value.hasWrapped) this.message = 'The search went round to the other end of the table';
    }
  }

  /** A row that is off the screen comes to its middle. */
  private jumpToRow(row: number): void {
    const isOnScreen = row >= this.top && row < this.top + this.pageSize;
    this.toRow(row);
    if (!isOnScreen) this.line = this.pageSize >> 1;
  }

  private requireCell(): Column | undefined {
    if (this.chosenColumn === undefined) this.message = 'The cursor is not on a cell';
    return this.chosenColumn;
  }

  private forgetTrail(): void {
    this.trail.clear();
    this.columnTrail.clear();
  }

  private show(spot: Spot): void {
    this.spot = spot;
    this.sheet = new Sheet(this.past, spot.step, spot.table, this.cache);
  }
}
