/** Draws the rows of a table under its header. */
import { groupDigits } from '../../base/words.js';
import { isNumberField } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { type Brush, shownText } from './brush.js';
import type { Explorer } from './explorer.js';
import type { SheetCell } from './sheet.js';

const WIDEST_COLUMN = 40;
/** A cell's mark, and a space. */
const GAP = 2;
/** A column that the screen's edge would leave narrower than this is not shown. */
const NARROWEST_PART = 4;
/** A window lower than this has no line for the types. */
const ROOMY_HEIGHT = 8;

const UNREAD: SheetCell = { text: '…', isNull: true };

export interface Area {
  readonly width: number;
  readonly height: number;
}

/** One column, as far as it is on the screen. */
interface Strip {
  readonly index: number;
  readonly column: Column;
  readonly cells: readonly SheetCell[];
  readonly width: number;
}

export class Grid {
  /** Whether the last drawing ran out of time, and left cells to the next. */
  hasUnreadCells = false;
  /** The first column that is whole on the screen. */
  private left = 0;
  /**
   * The width of each column, by table and field. It only grows, so columns keep still as rows
   * scroll.
   */
  private readonly widths = new Map<string, number>();

  constructor(
    private readonly explorer: Explorer,
    private readonly brush: Brush,
  ) {}

  /** @param hasTime Asked before a column is read from its file. */
  draw({ width, height }: Area, hasTime: () => boolean): string[] {
    const { explorer, brush } = this;
    const { table, row: cursorRow, lost } = explorer.spot;
    const headerHeight = height >= ROOMY_HEIGHT ? 2 : Math.min(1, height - 1);
    explorer.pageSize = height - headerHeight;
    const { top, pageSize } = explorer;
    const rows = Array.from({ length: Math.min(pageSize, table.rowCount) }, (_, i) => top + i);
    const digits = groupDigits(table.rowCount).length;
    const margin = width >= 3 * (digits + GAP) ? digits + GAP : 0;
    this.hasUnreadCells = false;
    const strips = this.stripsOnScreen(width - margin, (index) => this.strip(index, rows, hasTime));
    const header = [this.names(strips), this.types(strips)].slice(0, headerHeight);
    const body = rows.map((row, line) => {
      const isCursorRow = row === cursorRow && lost === undefined;
      const number = margin === 0 ? '' : `${groupDigits(row + 1).padStart(digits)}  `;
      const cells = strips.map((strip) => this.cell(strip, line, isCursorRow));
      return brush.paint(number, isCursorRow ? 'bold' : 'dim') + cells.join(' ');
    });
    if (rows.length === 0) body.push(brush.paint(brush.cut('(no rows)', width), 'dim'));
    const corner = (strips.at(0)?.index ?? 0) > 0 && margin > 0 ? '<' : '';
    const corners = [corner.padEnd(margin), ' '.repeat(margin)];
    return [...header.map((line, i) => corners[i] + line), ...body];
  }

  private strip(index: number, rows: readonly number[], hasTime: () => boolean): Strip {
    const { sheet } = this.explorer;
    const column = sheet.table.columns[index];
    const { name, type } = column.field;
    const isRead = sheet.hasRead(column, rows) || hasTime();
    this.hasUnreadCells ||= !isRead;
    const cells = isRead ? sheet.cells(column, rows) : rows.map(() => UNREAD);
    const key = JSON.stringify([sheet.table.name, name]);
    const needs = [name, type, ...cells.map(shownText)].map((text) =>
      this.brush.measure(this.brush.cut(text, WIDEST_COLUMN)),
    );
    const width = Math.max(this.widths.get(key) ?? 1, ...needs);
    this.widths.set(key, width);
    return { index, column, cells, width };
  }

  /** Scrolls sideways until the cursor's column is whole, and reads no column that is off screen. */
  private stripsOnScreen(room: number, stripAt: (index: number) => Strip): Strip[] {
    const { table, column: cursor } = this.explorer.spot;
    if (table.columns.length === 0) return [];
    const strips: Strip[] = [];
    // The last column needs its mark, but no space after that.
    let free = room + 1;
    const cutToFit = (strip: Strip): Strip => {
      const width = Math.max(0, Math.min(strip.width, free - GAP));
      free -= strip.width + GAP;
      return { ...strip, width };
    };
    const hasRoom = (): boolean => free >= NARROWEST_PART + GAP;
    strips.push(cutToFit(stripAt(cursor)));
    while (strips[0].index > this.left) {
      const strip = stripAt(strips[0].index - 1);
      if (strip.width + GAP > free) break;
      strips.unshift(cutToFit(strip));
    }
    this.left = strips[0].index;
    for (let index = cursor + 1; index < table.columns.length && hasRoom(); index++)
      strips.push(cutToFit(stripAt(index)));
    // Any room after the last field goes to the fields before the first.
    while (strips[0].index > 0 && hasRoom()) {
      strips.unshift(cutToFit(stripAt(strips[0].index - 1)));
      if (free >= 0) this.left = strips[0].index;
    }
    return strips;
  }

  private aligned(text: string, { column, width }: Strip): string {
    return this.brush.fill(text, width, isNumberField(column.field) ? 'right' : 'left');
  }

  /** A `>` after the last name says that more fields follow. */
  private names(strips: readonly Strip[]): string {
    const { table, column } = this.explorer.spot;
    const names = strips.map((strip) => {
      const name = this.aligned(strip.column.field.name, strip);
      return this.brush.paint(name, 'bold', strip.index === column && 'underline');
    });
    const hasMore = (strips.at(-1)?.index ?? 0) < table.columns.length - 1;
    return names.join('  ') + (hasMore ? '>' : '');
  }

  private types(strips: readonly Strip[]): string {
    const types = strips.map((strip) => this.aligned(strip.column.field.type, strip));
    return this.brush.paint(types.join('  '), 'dim');
  }

  private cell(strip: Strip, line: number, isCursorRow: boolean): string {
    const { spot, sought } = this.explorer;
    const cell = strip.cells[line];
    const emphasis = {
      isCursor: isCursorRow && strip.index === spot.column,
      isMatch: sought?.finder.isIn(cell.text) === true,
    };
    const { brush } = this;
    if (cell.mark === undefined || isNumberField(strip.column.field))
      return brush.cell(this.aligned(shownText(cell), strip), cell, emphasis) + brush.mark(cell);
    // The mark goes right after the text. At the far edge of a wide column it would seem to belong
    // to the next one.
    const text = brush.cut(shownText(cell), strip.width);
    const rest = brush.mark(cell) + ' '.repeat(strip.width - brush.measure(text));
    return brush.cell(text, cell, emphasis) + brush.paint(rest, emphasis.isCursor && 'inverse');
  }
}
