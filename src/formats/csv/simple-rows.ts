/** The splitter's fast path, for rows whose quotes hold no line break. */
import type { Workspace } from '../../base/kernels.js';
import { MAX_FIELDS } from '../../table/field.js';
import type { RowBlock } from '../grid/row-block.js';
import type { Syntax } from './dialect.js';
import { firstBytes } from './row-scanner.js';

export interface ByteSyntax {
  readonly delimiter: number;
  /** -1 if there is none. */
  readonly quote: number;
  /** For each byte, 1 if it may stand before a cell. */
  readonly padding: Uint8Array;
}

/** Returns undefined if the kernel cannot read these bytes in this dialect. */
export function byteSyntaxOf(syntax: Syntax, bytes: Buffer): ByteSyntax | undefined {
  const { delimiter, quote, escape, comment, doublesQuotes, padding } = syntax;
  if (Buffer.byteLength(quote) > 1 || !doublesQuotes) return undefined;
  if ([escape, comment].some((text) => text !== '' && bytes.includes(text))) return undefined;
  // The kernel would take two lone quotes on one line for a quoted cell.
  if (syntax.doubtsQuotes && delimiter === '\t' && bytes.includes('\t"\t')) return undefined;
  return {
    delimiter: delimiter.charCodeAt(0),
    quote: quote === '' ? -1 : quote.charCodeAt(0),
    padding: firstBytes(padding),
  };
}

/** Besides itself, a byte makes at most one cell's bounds, half a row's end and a quarter of an escape. */
export function roomToSplit(bytes: number): number {
  return 12 * bytes;
}

export class SimpleRows {
  private readonly text: number;
  private readonly padding: number;
  private readonly bounds: number;
  private readonly rowEnds: number;
  private readonly escaped: number;

  /** The block's bytes must have a line end at `end`. */
  constructor(
    private readonly space: Workspace,
    private readonly block: RowBlock,
    private readonly end: number,
    private readonly syntax: ByteSyntax,
  ) {
    this.text = space.put(block.bytes.subarray(0, end + 1));
    this.padding = space.put(syntax.padding);
    this.bounds = space.reserve(8 * (end + 1));
    this.rowEnds = space.reserve(2 * end + 4);
    this.escaped = space.reserve(end + 8);
  }

  /** Adds the simple rows from `at` on to the block, and gives the position after them. */
  take(at: number, firstLine: number): number {
    const { space, block, text, end, padding, bounds, rowEnds, escaped } = this;
    const { delimiter, quote } = this.syntax;
    const syntax = [delimiter, quote, padding, MAX_FIELDS];
    const after = space.kernels.splitRows(text, at, end, ...syntax, bounds, rowEnds, escaped);
    if (after === at) return at;
    const [ends, first] = [this.listAt(rowEnds), block.firsts[block.rowCount]];
    block.addRows(space.ints(bounds, ends[ends.length - 1]), ends, firstLine);
    for (const cell of this.listAt(escaped)) block.undouble(first + cell, quote);
    return after;
  }

  private listAt(address: number): Int32Array {
    return this.space.ints(address + 4, this.space.ints(address, 1)[0]);
  }
}
