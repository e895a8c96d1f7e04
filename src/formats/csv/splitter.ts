import { asDfsError } from '../../base/errors.js';
import { withKernels } from '../../base/kernels.js';
import { RowBlock } from '../grid/row-block.js';
import { Tally } from '../grid/tally.js';
import { type Syntax, UNCLOSED_QUOTE } from './dialect.js';
import { type Ahead, LF, NEEDS_MORE, RowScanner, UNCLOSED } from './row-scanner.js';
import { byteSyntaxOf, roomToSplit, SimpleRows } from './simple-rows.js';

/**
 * Splits CSV bytes into cells without copying them. It is our own because that is several times
 * faster than csv-parse, which also has no escapes outside quotes. Tests hold the two to the same cells.
 */
export class Splitter {
  readonly block = new RowBlock();
  readonly strayQuotes = new Tally();
  /** The line on which the next row starts. */
  line = 1;
  private readonly scanner: RowScanner;

  constructor(private readonly syntax: Syntax) {
    this.scanner = new RowScanner(this.block, syntax);
  }

  /**
   * Fills `block` with the whole rows among the first `end` bytes, and gives the bytes that they
   * take. The buffer must have `SLACK` bytes to spare.
   */
  split(bytes: Buffer, end: number, ahead: Ahead): number {
    const { block, scanner } = this;
    block.reset(bytes);
    [scanner.end, scanner.ahead] = [end, ahead];
    bytes[end] = LF;
    const simple = byteSyntaxOf(this.syntax, bytes.subarray(0, end));
    if (simple === undefined) return this.splitRows(undefined);
    return withKernels(end, roomToSplit(end), (space) =>
      this.splitRows(space && new SimpleRows(space, block, end, simple)),
    );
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
      const isComment = scanner.isComment(done);
      let stop = isComment ? scanner.scanLine(done) : this.scanRow(done);
      if (stop === NEEDS_MORE) break;
      const isUnclosed = stop === UNCLOSED;
      // Only its own line is lost to a quote that nothing closes, so reading can go on with the next.
      if (isUnclosed) stop = scanner.scanLine(done);
      const next = stop + scanner.rowEndLength(stop);
      if (next > end && ahead !== 'end') break;
      if (isUnclosed) block.faults.set(block.rowCount, UNCLOSED_QUOTE);
      if (isComment) block.comments.add(block.rowCount);
      this.closeRow();
      done = next;
      if (ahead === 'limit') scanner.ahead = 'more';
    }
    return Math.min(done, end);
  }

  private scanRow(at: number): number {
    try {
      return this.scanner.scanRow(at);
    } catch (error) {
      throw asDfsError(error).at(`line ${this.line}`);
    }
  }

  private closeRow(): void {
    const { block, scanner } = this;
    scanner.unescape();
    if (scanner.hasStrayQuotes) this.strayQuotes.add(this.line);
    block.lines[block.rowCount++] = this.line;
    this.line += scanner.breaks + 1;
    block.reserveRows(0);
  }
}
