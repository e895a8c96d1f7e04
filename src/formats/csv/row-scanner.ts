import { MAX_FIELDS } from '../../table/field.js';
import type { RowBlock } from '../grid/row-block.js';
import { tooManyFields } from '../limits.js';
import type { Syntax } from './dialect.js';

export const LF = 10;
export const CR = 13;

/** What a scan gives in place of a position. */
export const NEEDS_MORE = -1;
export const UNCLOSED = -2;
const STRAY = -3;

/** What follows the bytes: more of them, nothing, or more that one row may not take in. */
export type Ahead = 'more' | 'end' | 'limit';

/** For each byte, 1 if one of the texts starts with it. */
export function firstBytes(texts: Iterable<string>): Uint8Array {
  const set = new Uint8Array(256);
  for (const text of texts) if (text !== '') set[Buffer.from(text)[0]] = 1;
  return set;
}

/**
 * Finds the cells of one row, and writes their bounds after the block's last row.
 * A line end must stand after the last byte, which spares the inner loops a test.
 */
export class RowScanner {
  end = 0;
  ahead: Ahead = 'more';
  /** How many line breaks the cells of the row hold. */
  breaks = 0;
  /** Whether a cell of the row has text after its closing quote. It is kept as it was written. */
  hasStrayQuotes = false;
  /** The cells that hold escapes or doubled quotes, by their place in the block's bounds. */
  private readonly escaped: { readonly cell: number; readonly isQuoted: boolean }[] = [];
  private closingQuote = 0;
  private readonly delimiter: number;
  private readonly quote: Buffer;
  private readonly escape: Buffer;
  private readonly comment: Buffer;
  private readonly padding: Uint8Array;
  private readonly plainStops: Uint8Array;
  private readonly quotedStops: Uint8Array;

  constructor(
    private readonly block: RowBlock,
    private readonly syntax: Syntax,
  ) {
    const { delimiter, quote, escape, comment, padding } = syntax;
    this.delimiter = delimiter.charCodeAt(0);
    this.quote = Buffer.from(quote);
    this.escape = Buffer.from(escape);
    this.comment = Buffer.from(comment);
    this.padding = firstBytes(padding);
    this.plainStops = firstBytes([delimiter, escape, '\r', '\n']);
    this.quotedStops = firstBytes([quote, escape, '\r', '\n']);
  }

  isComment(at: number): boolean {
    return this.has(this.comment, at);
  }

  /** How many bytes the end of a row takes at this position: 0 if no row ends there. */
  rowEndLength(at: number): number {
    const { bytes } = this.block;
    if (at >= this.end) return 1;
    if (bytes[at] === CR) return bytes[at + 1] === LF ? 2 : 1;
    return bytes[at] === LF ? 1 : 0;
  }

  /** Records the cells of the row at `at`, and gives the position of its end. */
  scanRow(at: number): number {
    const { block, padding } = this;
    const { bytes } = block;
    const first = block.firsts[block.rowCount];
    let cell = first;
    this.reset();
    for (let more = this.rowEndLength(at) === 0; more; cell += 2) {
      if (cell === block.bounds.length) {
        if (cell - first > 2 * MAX_FIELDS) throw tooManyFields();
        block.reserveBounds(cell + 2);
      }
      while (padding[bytes[at]] === 1) at++;
      at = this.scanCell(at, cell);
      if (at < 0) return at;
      more = this.rowEndLength(at) === 0;
      if (more) at++;
    }
    block.firsts[block.rowCount + 1] = cell;
    return this.rowEndFrom(at);
  }

  /** Makes the whole line one cell, and gives the position of its end. */
  scanLine(start: number): number {
    const { firsts, rowCount } = this.block;
    const at = this.rowEndFrom(start);
    this.block.reserveBounds(firsts[rowCount] + 2).set([start, at], firsts[rowCount]);
    firsts[rowCount + 1] = firsts[rowCount] + 2;
    this.reset();
    return at;
  }

  /** Takes the escapes out of the row's cells. It changes the bytes, so the row cannot be scanned again. */
  unescape(): void {
    const { bytes, bounds } = this.block;
    for (const { cell, isQuoted } of this.escaped) {
      const end = bounds[cell + 1];
      let to = bounds[cell];
      for (let from = to; from < end;) {
        if (this.isEscape(from)) from += this.escape.length;
        else if (isQuoted && this.has(this.quote, from)) from += this.quote.length;
        bytes[to++] = bytes[from++];
      }
      this.block.shorten(cell, to);
    }
  }

  private reset(): void {
    this.breaks = 0;
    this.hasStrayQuotes = false;
    if (this.escaped.length > 0) this.escaped.length = 0;
  }

  private has(token: Buffer, at: number): boolean {
    const { bytes } = this.block;
    if (bytes[at] !== token[0] || at + token.length > this.end) return false;
    for (let i = 1; i < token.length; i++) if (bytes[at + i] !== token[i]) return false;
    return true;
  }

  private isEscape(at: number): boolean {
    const next = at + this.escape.length;
    if (!this.has(this.escape, at) || next >= this.end) return false;
    if (this.syntax.keepsOtherEscapes !== true) return true;
    return this.has(this.quote, next) || this.has(this.escape, next) || this.endsCell(next);
  }

  private endsCell(at: number): boolean {
    return this.block.bytes[at] === this.delimiter || this.rowEndLength(at) > 0;
  }

  private rowEndFrom(at: number): number {
    while (this.rowEndLength(at) === 0) at++;
    return at;
  }

  /** Passes over one byte of a cell, and counts it if it ends a line. */
  private pass(at: number): number {
    const { bytes } = this.block;
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.breaks++;
    return at + 1;
  }

  /** Records the cell's bounds, and gives the position of the delimiter or row's end after it. */
  private scanCell(start: number, cell: number): number {
    const { bounds } = this.block;
    const isQuoted = this.has(this.quote, start);
    const stop = isQuoted ? this.scanQuoted(start, cell) : STRAY;
    if (stop !== STRAY) {
      bounds[cell] = start + this.quote.length;
      bounds[cell + 1] = this.closingQuote;
      return stop;
    }
    bounds[cell] = start;
    return (bounds[cell + 1] = this.scanPlain(isQuoted ? this.closingQuote : start, cell));
  }

  private scanPlain(at: number, cell: number): number {
    const { plainStops } = this;
    const { bytes } = this.block;
    let isEscaped = false;
    for (; ; at = this.pass(at)) {
      while (plainStops[bytes[at]] === 0) at++;
      if (this.endsCell(at)) break;
      if (!this.isEscape(at)) continue;
      isEscaped = true;
      at += this.escape.length;
      if (bytes[at] === CR && bytes[at + 1] === LF && at + 1 < this.end) at++;
    }
    if (isEscaped) this.escaped.push({ cell, isQuoted: false });
    return at;
  }

  private scanQuoted(start: number, cell: number): number {
    const { end, quote, quotedStops, padding, breaks } = this;
    const { bytes } = this.block;
    let isEscaped = false;
    let at = start + quote.length;
    for (; ; at = this.pass(at)) {
      while (quotedStops[bytes[at]] === 0) at++;
      if (at >= end) return this.ahead === 'more' ? NEEDS_MORE : UNCLOSED;
      if (this.isEscape(at)) at += this.escape.length;
      else if (!this.has(quote, at)) continue;
      else if (this.syntax.doublesQuotes && this.has(quote, at + quote.length)) at += quote.length;
      else break;
      isEscaped = true;
    }
    this.closingQuote = at;
    at += quote.length;
    while (padding[bytes[at]] === 1 && !this.endsCell(at)) at++;
    if (this.endsCell(at)) {
      if (isEscaped) this.escaped.push({ cell, isQuoted: true });
      return at;
    }
    // The bytes may end in the middle of a second quote.
    if (this.ahead === 'more' && at + quote.length > end) return NEEDS_MORE;
    // A quote that lines later is followed by text opens another cell. It does not close this one.
    if (this.breaks > breaks) return UNCLOSED;
    this.hasStrayQuotes = true;
    return STRAY;
  }
}
