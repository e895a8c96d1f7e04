import { asDfsError } from '../../base/errors.js';
import { withKernels } from '../../base/kernels.js';
import { RowBlock } from '../grid/row-block.js';
import { RowTally } from '../grid/tally.js';
import { type Syntax, UNCLOSED_QUOTE } from './dialect.js';
import { type Ahead, LF, NEEDS_MORE, RowScanner, UNCLOSED } from './row-scanner.js';
import { byteSyntaxOf, roomToSplit, SimpleRows } from './simple-rows.js';

const DOUBLE_QUOTE = 34;
/** One quote, with text right after it. The inch mark in `5" pipe` or `12"` opens nothing. */
const OPENS_QUOTE = /^[^"]+"[^"\s][^"]*$/;

/**
 * Splits CSV bytes into cells without copying them. It is our own because that is several times
 * faster than csv-parse, which also has no escapes outside quotes. Tests hold the two to the same cells.
 */
export class Splitter {
  readonly block = new RowBlock();
  readonly strayQuotes = new RowTally();
  /** The rows of a tab-separated file whose quotes were read as text, as they enclose no cell. */
  readonly loneQuotes = new RowTally();
  /** The rows of other files in which quotes, as CSV allows, enclose what look like whole rows. */
  readonly joinedRows = new RowTally();
  /** The rows in which a quote opens in the middle of a cell and closes at the end of a later one. */
  readonly cutQuotes = new RowTally();
  /** The line on which the next row starts. */
  line = 1;
  private readonly scanner: RowScanner;
  private readonly quotelessScanner: RowScanner;
  /** The width of the last row of several cells, among the block's first `rowsMeasured` rows. */
  private width = 0;
  private rowsMeasured = 0;

  constructor(private readonly syntax: Syntax) {
    this.scanner = new RowScanner(this.block, syntax);
    this.quotelessScanner = new RowScanner(this.block, { ...syntax, quote: '' });
  }

  /**
   * Fills `block` with the whole rows among the first `end` bytes, and gives the bytes that they
   * take. The buffer must have `SLACK` bytes to spare.
   */
  split(bytes: Buffer, end: number, ahead: Ahead): number {
    const { block, scanner } = this;
    this.lastWidth();
    block.reset(bytes);
    this.rowsMeasured = 0;
    this.quotelessScanner.end = end;
    [scanner.end, scanner.ahead] = [end, ahead];
    bytes[end] = LF;
    const simple = byteSyntaxOf(this.syntax, bytes.subarray(0, end));
    if (simple === undefined) return this.splitRows(undefined);
    return withKernels(end, roomToSplit(end), (space) =>
      this.splitRows(space && new SimpleRows(space, block, end, simple)),
    );
  }

  /** Counts rows that were read in another way. Each has `width` cells on one line. */
  skipRows(rowCount: number, width: number): void {
    this.lastWidth();
    if (width > 1) this.width = width;
    this.line += rowCount;
  }

  private splitRows(simple: SimpleRows | undefined): number {
    const { block, scanner } = this;
    const { end, ahead } = scanner;
    let done = 0;
    while (done < end) {
      if (simple !== undefined) {
        const { rowCount } = block;
        done = simple.take(done, this.line);
        this.line += block.rowCount - rowCount;
        if (done === end) break;
      }
      const next = this.takeRow(done);
      if (next === NEEDS_MORE) break;
      done = next;
      if (ahead === 'limit') scanner.ahead = 'more';
    }
    return Math.min(done, end);
  }

  /** Adds the row at `start` to the block, and gives the position after it. */
  private takeRow(start: number): number {
    const { block } = this;
    let { scanner } = this;
    const isComment = scanner.isComment(start);
    let stop = isComment ? scanner.scanLine(start) : this.scanRow(scanner, start);
    if (stop === NEEDS_MORE) return stop;
    const isUnclosed = stop === UNCLOSED;
    // Only its own line is lost to a quote that nothing closes, so reading can go on with the next.
    if (isUnclosed) stop = scanner.scanLine(start);
    if (stop + scanner.rowEndLength(stop) > scanner.end && scanner.ahead !== 'end')
      return NEEDS_MORE;
    const hidesCells = !isComment && this.quotesHideCells(start, stop);
    if (hidesCells && this.syntax.delimiter === '\t') {
      scanner = this.quotelessScanner;
      stop = this.scanRow(scanner, start);
      this.loneQuotes.add(this.line);
    } else if (isUnclosed) block.faults.set(block.rowCount, UNCLOSED_QUOTE);
    else if (hidesCells && scanner.breaks > 0) this.joinedRows.add(this.line);
    if (isComment) block.comments.add(block.rowCount);
    else if (!isUnclosed && this.cutsQuotedText(start, stop)) this.cutQuotes.add(this.line);
    this.closeRow(scanner);
    return stop + scanner.rowEndLength(stop);
  }

  private scanRow(scanner: RowScanner, at: number): number {
    try {
      return scanner.scanRow(at);
    } catch (error) {
      throw asDfsError(error).at(`line ${this.line}`);
    }
  }

  private lastWidth(): number {
    const { block } = this;
    let row = block.rowCount - 1;
    while (row >= this.rowsMeasured && block.cellCount(row) < 2) row--;
    if (row >= this.rowsMeasured) this.width = block.cellCount(row);
    this.rowsMeasured = block.rowCount;
    return this.width;
  }

  /** Whether, with its quotes read as text, each line of the row would be as wide as the row before. */
  private quotesHideCells(start: number, stop: number): boolean {
    const { block, scanner, syntax } = this;
    if (syntax.doubtsQuotes !== true) return false;
    const width = this.lastWidth();
    if (width === 0 || (scanner.breaks === 0 && block.cellCount(block.rowCount) >= width))
      return false;
    const text = block.bytes.toString('utf8', start, stop);
    return (
      text.includes(syntax.quote) &&
      text.split(/[\r\n]+/).every((line) => line.split(syntax.delimiter).length === width)
    );
  }

  /** A row that lacks the delimiter before a quoted cell, as `5"a,b"` does, can still be of the right width. */
  private cutsQuotedText(start: number, stop: number): boolean {
    if (this.syntax.doubtsQuotes !== true || this.syntax.quote !== '"') return false;
    const { bytes, bounds, firsts, rowCount } = this.block;
    if (!bytes.subarray(start, stop).includes(DOUBLE_QUOTE)) return false;
    let isOpen = false;
    for (let cell = firsts[rowCount]; cell < firsts[rowCount + 1]; cell += 2) {
      const [from, to] = [bounds[cell], bounds[cell + 1]];
      if (from === to || bytes[from - 1] === DOUBLE_QUOTE) continue;
      if (isOpen && bytes[to - 1] === DOUBLE_QUOTE) return true;
      isOpen ||= OPENS_QUOTE.test(bytes.toString('latin1', from, to));
    }
    return false;
  }

  private closeRow(scanner: RowScanner): void {
    const { block } = this;
    scanner.unescape();
    if (scanner.hasStrayQuotes) this.strayQuotes.add(this.line);
    block.lines[block.rowCount++] = this.line;
    this.line += scanner.breaks + 1;
    block.reserveRows(0);
  }
}
