import { isBlankRow } from './cell-text.js';
import type { RawRow } from './options.js';
import { filledOf, isComment, isNumberOrDate } from './row-kinds.js';

/** How many rows a guess looks at. */
const ROWS_TO_GUESS_FROM = 200;

/** How much a guess goes through besides, as it may all stand above the table. */
const MOST_COMMENTS = 10_000;
const MOST_TEXT_LINES = 1000;
const MOST_BLANK_CELLS = 5_000_000;

/** The first rows of a file, until there are enough to guess from. */
export class FirstRows<Row extends RawRow> {
  readonly rows: Row[] = [];
  private counted = 0;
  private comments = 0;
  private textLines = 0;
  private blankCells = 0;

  /** @param extra Rows that are known to come before those to guess from. */
  constructor(private readonly extra = 0) {}

  get isFull(): boolean {
    return this.counted >= ROWS_TO_GUESS_FROM + this.extra;
  }

  add(row: Row): void {
    this.rows.push(row);
    if (!this.mayBeAboveTable(row)) this.counted++;
  }

  private mayBeAboveTable(row: Row): boolean {
    if (isBlankRow(row)) return (this.blankCells += row.cells.length + 1) <= MOST_BLANK_CELLS;
    if (isComment(row)) return this.comments++ < MOST_COMMENTS;
    const filled = filledOf(row);
    return filled.length <= 2 && !filled.some(isNumberOrDate) && this.textLines++ < MOST_TEXT_LINES;
  }
}
