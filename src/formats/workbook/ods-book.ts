/**
 * ods is streamed too. SheetJS drops fractions of seconds from it, and the formats that LibreOffice
 * gives to whole columns, so that `00077` would load as 77.
 */
import { groupDigits } from '../../base/words.js';
import { MAX_FIELDS } from '../../table/field.js';
import { MAX_REPEATS, pastLimit, tooManyFields } from '../limits.js';
import { type Attributes, parseXml, type XmlHandler } from '../xml/parser.js';
import { odsCell } from './ods-cell.js';
import type { Area, SheetInfo, SheetRow, Workbook } from './workbook.js';

interface Table extends SheetInfo {
  width: number;
  readonly merges: Area[];
}

/** Comments and drawings, which hold text and even tables of their own. */
const ASIDES = new Set([
  'annotation',
  'frame',
  'shapes',
  'custom-shape',
  'tracked-changes',
  'dde-links',
]);
const CELLS = new Set(['table-cell', 'covered-table-cell']);

function amount(attributes: Attributes, name: string): number {
  const value = Number(attributes[name]);
  return value >= 1 ? Math.floor(value) : 1;
}

class ContentReader implements XmlHandler {
  readonly tables: Table[] = [];
  private readonly hiddenStyles = new Set<string>();
  private style = '';
  private asides = 0;
  private repeats = 0;
  private row = 0;
  private rowRepeats = 1;
  private column = 0;
  private cells: SheetRow = [];
  private attributes: Attributes = {};
  private paragraphs: string[] = [];
  private inParagraph = false;

  /** @param visit Gets the rows of the table at `wanted`. */
  constructor(
    private readonly wanted = -1,
    private readonly visit?: (row: number, cells: SheetRow) => void,
    readonly isDone = (): boolean => false,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (this.asides > 0 || ASIDES.has(name)) this.asides++;
    else if (CELLS.has(name)) [this.attributes, this.paragraphs] = [attributes, []];
    else if (name === 'p') {
      this.paragraphs.push('');
      this.inParagraph = true;
    } else if (name === 's') this.text(' '.repeat(this.counted(amount(attributes, 'text:c'))));
    else if (name === 'tab') this.text('\t');
    else if (name === 'line-break') this.text('\n');
    else if (name === 'table-row') {
      [this.column, this.cells] = [0, []];
      this.rowRepeats = amount(attributes, 'table:number-rows-repeated');
    } else if (name === 'table') this.startTable(attributes);
    else if (name === 'style') this.style = attributes['style:name'] ?? '';
    else if (attributes['table:display'] === 'false') this.hiddenStyles.add(this.style);
  }

  text(text: string): void {
    if (this.inParagraph && this.asides === 0) this.paragraphs[this.paragraphs.length - 1] += text;
  }

  close(name: string): void {
    if (this.asides > 0) this.asides--;
    else if (name === 'p') this.inParagraph = false;
    else if (CELLS.has(name)) this.endCell(name === 'table-cell');
    else if (name === 'table-row') this.endRow();
  }

  private startTable(attributes: Attributes): void {
    const isHidden = this.hiddenStyles.has(attributes['table:style-name'] ?? '');
    this.tables.push({ name: attributes['table:name'] ?? '', isHidden, width: 0, merges: [] });
    this.row = 0;
  }

  private endCell(isVisible: boolean): void {
    const { attributes, row, column } = this;
    const table = this.tables.at(-1);
    const end = (this.column += amount(attributes, 'table:number-columns-repeated'));
    const cell = isVisible ? odsCell(attributes, this.paragraphs.join('\n')) : undefined;
    if (cell === undefined || table === undefined) return;
    if (end > MAX_FIELDS) throw tooManyFields();
    this.counted((end - column) * this.rowRepeats);
    for (let i = column; i < end; i++) this.cells[i] = cell;
    table.width = Math.max(table.width, end);
    const bottom = row + amount(attributes, 'table:number-rows-spanned') - 1;
    const right = column + amount(attributes, 'table:number-columns-spanned') - 1;
    if (bottom > row || right > column)
      table.merges.push({ top: row, left: column, bottom, right });
  }

  private endRow(): void {
    if (this.cells.length > 0 && this.tables.length - 1 === this.wanted) {
      for (let i = 0; i < this.rowRepeats; i++) this.visit?.(this.row + i, [...this.cells]);
    }
    this.row += this.rowRepeats;
  }

  /** A few bytes can say that something repeats a billion times. */
  private counted(times: number): number {
    if ((this.repeats += times - 1) <= MAX_REPEATS) return times;
    throw pastLimit(`the workbook repeats cells more than ${groupDigits(MAX_REPEATS)} times`);
  }
}

/** @param pieces The text of `content.xml`, or of a flat file. */
export function openOds(pieces: () => Iterable<string>): Workbook {
  const survey = new ContentReader();
  parseXml(pieces(), survey);
  return {
    sheets: survey.tables,
    is1904: false,
    open: (position) => ({
      ...survey.tables[position],
      eachRow: (visit, isDone) => parseXml(pieces(), new ContentReader(position, visit, isDone)),
    }),
  };
}
