import { DfsError, quote } from '../../base/errors.js';
import { MAX_FIELDS } from '../../table/field.js';
import { tooManyFields } from '../limits.js';
import { type Attributes, parseXml, type XmlHandler } from '../xml/parser.js';
import { columnOf } from './address.js';
import { strictDateCell } from './strict-dates.js';
import type { Sheet, SheetCell, SheetRow } from './workbook.js';
import { layoutOf } from './xlsx-layout.js';
import { RichText, unescapeText } from './xlsx-text.js';
import { type CellXml, type RowTaker, withoutUsualRows } from './xlsx-usual-rows.js';

/** What cells refer to by number. */
interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly (string | undefined)[];
}

function numberOf(text: string): number | bigint {
  return text.length > 15 && /^-?\d+$/.test(text) ? BigInt(text) : Number(text);
}

class SheetReader implements XmlHandler, RowTaker {
  rowsParsed = 0;
  private row = -1;
  private column = -1;
  private cells: SheetRow = [];
  private attributes: Attributes = {};
  private value = '';
  private inValue = false;
  private hasFormula = false;
  private readonly inline = new RichText();

  constructor(
    private readonly shared: Shared,
    private readonly visit: (row: number, cells: SheetRow) => void,
    readonly isDone: () => boolean,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'v') this.inValue = true;
    else if (name === 'c') {
      this.attributes = attributes;
      this.value = '';
      this.hasFormula = false;
    } else if (name === 'row') this.startRow(attributes.r);
    else if (name === 'f') this.hasFormula = true;
    else this.inline.open(name);
  }

  text(text: string): void {
    if (this.inValue) this.value += text;
    else this.inline.add(text);
  }

  close(name: string): void {
    if (name === 'v') this.inValue = false;
    else if (name === 'c') {
      const { attributes, hasFormula, value } = this;
      const { r: address, s: style, t: type } = attributes;
      this.addCell({ address, style, type, hasFormula, value, inline: this.inline.take() });
    } else if (name === 'row') {
      this.rowsParsed++;
      this.endRow();
    } else this.inline.close(name);
  }

  takeRow(number: string, cells: readonly CellXml[]): void {
    this.startRow(number);
    for (const cell of cells) this.addCell(cell);
    this.endRow();
  }

  private startRow(number: string | undefined): void {
    const row = number === undefined ? this.row + 1 : Number(number) - 1;
    if (!(row > this.row)) throw this.damaged('its rows are out of order');
    [this.row, this.column, this.cells] = [row, -1, []];
  }

  private addCell(xml: CellXml): void {
    this.column = xml.address === undefined ? this.column + 1 : columnOf(xml.address);
    if (this.column >= MAX_FIELDS) throw tooManyFields();
    const cell = this.cellOf(xml);
    if (cell !== undefined) this.cells[this.column] = cell;
  }

  private endRow(): void {
    if (this.cells.length > 0) this.visit(this.row, this.cells);
  }

  private cellOf({ type, style, hasFormula, value, inline }: CellXml): SheetCell | undefined {
    const { shared } = this;
    // Some programs write a value beside an inline text. The text is what the sheet shows.
    if (type === 'inlineStr' || type === 'str') return { value: inline || unescapeText(value) };
    if (value === '') return hasFormula ? { value, fault: 'no-result' } : undefined;
    if (type === 'e') return { value, fault: 'error' };
    if (type === 'b') return { value: value === '1' || value === 'true' };
    const format = shared.formats[Number(style ?? 0)];
    if (type === 'd') return strictDateCell(value, format);
    const read = type === 's' ? shared.strings[Number(value)] : numberOf(value);
    if (read === undefined || Number.isNaN(read))
      throw this.damaged(`a cell holds ${quote(value)}`);
    return { value: read, format };
  }

  private damaged(how: string): DfsError {
    return new DfsError('bad-workbook', `the sheet is damaged near row ${this.row + 1}: ${how}`);
  }
}

export function xlsxSheet(pieces: () => Iterable<string>, shared: Shared): Sheet {
  return {
    ...layoutOf(pieces()),
    eachRow(visit, isDone) {
      const reader = new SheetReader(shared, visit, isDone);
      parseXml(withoutUsualRows(pieces(), reader), reader);
    },
  };
}
