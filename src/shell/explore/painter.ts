/** Draws the whole screen as lines of text: a title, the table or a page, and the status. */
import { quote } from '../../base/errors.js';
import { count, groupDigits } from '../../base/words.js';
import type { CellValue } from '../../chain/blame/cell-value.js';
import type { Brush } from './brush.js';
import type { Explorer, Question, TextPage } from './explorer.js';
import { type Area, Grid } from './grid.js';
import { RecordView } from './record.js';
import { within } from './travel.js';

/** A lower window has no title, and one line for both the cursor's place and messages. */
const FULL_HEIGHT = 6;

const QUESTIONS: Record<Question['kind'], string> = {
  search: 'Search: ',
  go: 'Go to row or field: ',
};

function valueText({ text, isNull }: CellValue): string {
  if (isNull) return text === '' ? 'null' : `null (${text})`;
  return text === '' || text !== text.trim() ? `"${text}"` : text;
}

export class Painter {
  private readonly grid: Grid;
  private readonly record: RecordView;
  private folded: { page: TextPage; width: number; lines: string[] } | undefined;
  /** Whether the last drawing left cells to the next, as it had no time to read them. */
  isUnfinished = false;

  constructor(
    private readonly explorer: Explorer,
    private readonly brush: Brush,
  ) {
    this.grid = new Grid(explorer, brush);
    this.record = new RecordView(explorer, brush);
  }

  /** Exactly `height` lines, none of them wider than `width`. */
  draw({ width, height }: Area, hasTime = (): boolean => true): string[] {
    const { explorer, brush } = this;
    const isFull = height >= FULL_HEIGHT;
    const area = { width, height: isFull ? height - 3 : Math.max(1, height - 1) };
    const body = this.body(area, hasTime);
    while (body.length < area.height) body.push('');
    const bar = (text: string): string => brush.paint(text, 'inverse');
    const [status, notice] = [bar(this.status(width)), this.notice(width)];
    if (!isFull) return [...body, notice ?? status].slice(0, height);
    const title = explorer.page ? brush.fill(explorer.page.title, width) : this.title(width);
    return [bar(title), ...body, status, notice ?? brush.paint(this.hints(width), 'dim')];
  }

  private body(area: Area, hasTime: () => boolean): string[] {
    const { page, showsRecord } = this.explorer;
    this.isUnfinished = false;
    if (page !== undefined) return this.page(page, area);
    if (showsRecord) return this.record.draw(area);
    const lines = this.grid.draw(area, hasTime);
    this.isUnfinished = this.grid.hasUnreadCells;
    return lines;
  }

  private page(page: TextPage, { width, height }: Area): string[] {
    if (this.folded?.page !== page || this.folded.width !== width) {
      const lines = page.lines.flatMap((line) => [...this.brush.fold(line, width)]);
      this.folded = { page, width, lines };
    }
    const { lines } = this.folded;
    page.top = within(page.top, lines.length - height + 1);
    return lines.slice(page.top, page.top + height).map((line) => this.brush.cut(line, width));
  }

  private title(width: number): string {
    const { past, spot, sheet, tables } = this.explorer;
    const which = `, table ${tables.indexOf(spot.table) + 1} of ${tables.length}`;
    const table = spot.table.name + (tables.length > 1 ? which : '');
    if (spot.step < 0) return this.brush.fill(table, width);
    const { number, command } = past.nameOf(spot.step);
    const back = past.last - spot.step;
    const when = back === 0 ? 'latest' : `${count(back, 'step')} back`;
    const aside = sheet.knowsChanges ? when : `changes unknown · ${when}`;
    // A file that was only opened has no checkpoint, and so no number that a command would take.
    const step = number.startsWith('0.') ? command : `step ${number}: ${command}`;
    return this.brush.spread(`${table} · ${step}`, aside, width);
  }

  private status(width: number): string {
    const { brush } = this;
    const { page, spot, sheet, chosenColumn } = this.explorer;
    if (page !== undefined) {
      const place = `line ${groupDigits(page.top + 1)} of ${groupDigits(this.folded?.lines.length ?? 0)}`;
      return brush.fill(place, width);
    }
    const { rowCount, columns } = spot.table;
    if (chosenColumn === undefined)
      return brush.fill(`${count(rowCount, 'row')}, ${count(columns.length, 'field')}`, width);
    const [cell] = sheet.cells(chosenColumn, [spot.row]);
    const row = `row ${groupDigits(spot.row + 1)} of ${groupDigits(rowCount)}`;
    const field = `field ${groupDigits(spot.column + 1)} of ${groupDigits(columns.length)}`;
    const value = `${chosenColumn.field.name}: ${valueText(cell)}`;
    return brush.spread(`${row} · ${value}`, field, width);
  }

  /** The text for the last line, or undefined if it shows just the usual hints. */
  private notice(width: number): string | undefined {
    const { brush } = this;
    const { question, search, sought, message, spot, page } = this.explorer;
    if (question !== undefined) {
      // The end of a long text is where the typing goes on.
      const typed = [...brush.fold(QUESTIONS[question.kind] + question.typed, width - 1)];
      return brush.cut(typed[typed.length - 1], width - 1) + brush.paint(' ', 'inverse');
    }
    if (search !== undefined && sought !== undefined) {
      const percent = Math.floor(100 * sought.shareSearched(spot.table));
      return brush.cut(`Searching for ${quote(sought.text)}: ${percent}%. Esc stops`, width);
    }
    const text = message ?? (page ? undefined : (spot.lost ?? spot.remark ?? this.change()));
    return text === undefined ? undefined : brush.paint(brush.cut(text, width), 'yellow');
  }

  private change(): string | undefined {
    const { sheet, spot, chosenColumn } = this.explorer;
    const was = chosenColumn && sheet.cells(chosenColumn, [spot.row])[0].was;
    return was && `Before this step: ${valueText(was)}`;
  }

  /** The later hints give way in a narrow window. */
  private hints(width: number): string {
    const { page, showsRecord, tables, sought } = this.explorer;
    const hints = page
      ? ['q back', 'arrows scroll']
      : [
          '? keys',
          showsRecord ? 'q back' : 'q quit',
          sought ? 'n next match' : '/ search',
          '[ ] history',
          'b blame',
          ...(tables.length > 1 ? ['Tab next table'] : []),
          showsRecord ? 'left/right other rows' : 'Enter record',
          ': go to',
        ];
    while (hints.length > 1 && hints.join('   ').length > width) hints.pop();
    return this.brush.cut(hints.join('   '), width);
  }
}
