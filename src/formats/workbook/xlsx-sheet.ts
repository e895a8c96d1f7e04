import { utils } from '@e965/xlsx';
import { DfsError, quote } from '../../base/errors.js';
import { MAX_FIELDS } from '../../table/field.js';
import { tooManyFields } from '../limits.js';
import { type Attributes, parseXml, type XmlHandler } from '../xml/parser.js';
import { columnOf } from './address.js';
import { strictDateCell } from './strict-dates.js';
import type { Area, Sheet, SheetCell, SheetRow } from './workbook.js';
import { RichText, unescapeText } from './xlsx-text.js';

/** What cells refer to by number. */
interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly (string | undefined)[];
}

const LAYOUT = /<(?:\w+:)?(c|row|mergeCell)(?=[\s>/])(?:[^<>]*?\sr(?:ef)?=["']([^"'<>]*))?[^<>]*>/g;

/** A quick look ahead, as the size that a sheet declares is often wrong and its merges come last. */
function layoutOf(pieces: Iterable<string>): Pick<Sheet, 'width' | 'merges'> {
  const merges: Area[] = [];
  let [width, column, rest] = [0, -1, ''];
  for (const piece of pieces) {
    const text = rest + piece;
    const end = text.lastIndexOf('>') + 1;
    rest = text.slice(Math.max(end, text.length - piece.length));
    for (const [tag, name, address] of text.slice(0, end).matchAll(LAYOUT)) {
      if (name === 'row') column = -1;
      else if (name === 'c') {
        column = address ? columnOf(address) : column + 1;
        if (column >= width && !tag.endsWith('/>')) width = column + 1;
      } else if (address) {
        const { s, e } = utils.decode_range(address);
        merges.push({ top: s.r, left: s.c, bottom: e.r, right: e.c });
      }
    }
  }
  return { width, merges };
}

function numberOf(text: string): number | bigint {
  return text.length > 15 && /^-?\d+$/.test(text) ? BigInt(text) : Number(text);
}

class SheetReader implements XmlHandler {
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
    const { r } = attributes;
    if (name === 'v') this.inValue = true;
    else if (name === 'c') {
      this.column = r === undefined ? this.column + 1 : columnOf(r);
      if (this.column >= MAX_FIELDS) throw tooManyFields();
      this.attributes = attributes;
      this.value = '';
      this.hasFormula = false;
    } else if (name === 'row') {
      const row = r === undefined ? this.row + 1 : Number(r) - 1;
      if (!(row > this.row)) throw this.damaged('its rows are out of order');
      [this.row, this.column, this.cells] = [row, -1, []];
    } else if (name === 'f') this.hasFormula = true;
    else this.inline.open(name);
  }

  text(text: string): void {
    if (this.inValue) this.value += text;
    else this.inline.add(text);
  }

  close(name: string): void {
    if (name === 'v') this.inValue = false;
    else if (name === 'c') {
      const cell = this.cell();
      if (cell !== undefined) this.cells[this.column] = cell;
    } else if (name !== 'row') this.inline.close(name);
    else if (this.cells.length > 0) this.visit(this.row, this.cells);
  }

  private cell(): SheetCell | undefined {
    const { value, shared } = this;
    const { t: type, s: style = 0 } = this.attributes;
    // Some programs write a value beside an inline text. The text is what the sheet shows.
    if (type === 'inlineStr' || type === 'str')
      return { value: this.inline.take() || unescapeText(value) };
    if (value === '') return this.hasFormula ? { value, fault: 'no-result' } : undefined;
    if (type === 'e') return { value, fault: 'error' };
    if (type === 'b') return { value: value === '1' || value === 'true' };
    const format = shared.formats[Number(style)];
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
    eachRow: (visit, isDone) => parseXml(pieces(), new SheetReader(shared, visit, isDone)),
  };
}
