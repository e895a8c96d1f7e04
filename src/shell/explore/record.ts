/** Draws one row, with its fields one below the other. */
import type { Column } from '../../table/resource.js';
import { type Brush, shownText } from './brush.js';
import type { Explorer } from './explorer.js';
import type { Area } from './grid.js';

const MOST_LINES_OF_A_VALUE = 8;
/** A space, the cell's mark and another space. */
const GAP = 3;

export class RecordView {
  /** The first field on the screen. */
  private top = 0;

  constructor(
    private readonly explorer: Explorer,
    private readonly brush: Brush,
  ) {}

  draw(area: Area): string[] {
    const { explorer, brush } = this;
    const { table, column: cursor } = explorer.spot;
    explorer.pageSize = area.height;
    if (explorer.chosenColumn === undefined)
      return [brush.paint(brush.cut('(no row)', area.width), 'dim')];
    const widest = table.columns.reduce(
      (most, { field }) => Math.max(most, brush.measure(brush.cut(field.name, area.width / 3))),
      1,
    );
    const linesOf = (index: number): string[] =>
      this.field(table.columns[index], index === cursor, widest, area);
    const lines = linesOf(cursor);
    let first = cursor;
    for (; first > this.top; first--) {
      const above = linesOf(first - 1);
      if (above.length + lines.length > area.height) break;
      lines.unshift(...above);
    }
    this.top = first;
    for (
      let index = cursor + 1;
      index < table.columns.length && lines.length < area.height;
      index++
    )
      lines.push(...linesOf(index));
    return lines.slice(0, area.height);
  }

  private field(column: Column, isCursor: boolean, nameWidth: number, area: Area): string[] {
    const { brush } = this;
    const { sheet, spot, sought } = this.explorer;
    const [cell] = sheet.cells(column, [spot.row]);
    const name = brush.fill(column.field.name, nameWidth);
    const label = brush.paint(name, 'bold', isCursor && 'inverse');
    const room = area.width - nameWidth - GAP;
    if (room < 1) return [label];
    const lines: string[] = [];
    const most = Math.min(MOST_LINES_OF_A_VALUE, area.height);
    for (const line of brush.fold(shownText(cell), room)) {
      if (lines.length === most) {
        lines[most - 1] += '…';
        break;
      }
      lines.push(line);
    }
    const emphasis = { isCursor: false, isMatch: sought?.finder.isIn(cell.text) === true };
    return lines.map(
      (line, i) =>
        (i === 0 ? `${label} ${brush.mark(cell)} ` : ' '.repeat(nameWidth + GAP)) +
        brush.cell(brush.cut(line, room), cell, emphasis),
    );
  }
}
