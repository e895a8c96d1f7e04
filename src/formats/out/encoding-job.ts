/** Turns the rows of a table into the bytes of a text file, in as many threads as there are. */
import type { Job } from '../../base/threads/job.js';
import { isWorthSharing, shareOut } from '../../base/threads/share-out.js';
import { type CodedBlock, codedScanner } from '../../table/dictionaries/coded-blocks.js';
import { addressOf, type ColumnAddress, columnAt } from '../../table/pieces/column-address.js';
import type { ColumnData } from '../../table/column-data.js';
import type { RowRange } from '../../table/cursor.js';
import { rowRanges } from '../../table/pieces/row-ranges.js';

/**
 * Takes the bytes of some whole rows, and is done with them when it returns.
 * @param offsets Where each row starts and then where the last ends, if the encoder knows.
 */
export type RowSink = (bytes: Uint8Array, offsets?: Int32Array) => void;

/** Writes some rows. It must keep nothing from one block for the next. */
export type BlockEncoder = (block: CodedBlock, sink: RowSink) => void;

interface Setting<Layout> {
  readonly layout: Layout;
  readonly columns: readonly ColumnAddress[];
}

/** A range whose text is longer gives no result. The main thread then writes it without holding it. */
const MOST_HELD_BYTES = 48 * 2 ** 20;

export interface EncodingJob<Layout> extends Job<
  Setting<Layout>,
  RowRange,
  Uint8Array[] | undefined
> {
  readonly encoderFor: (layout: Layout) => BlockEncoder;
}

/** @param encoderFor Gets plain data that says how to write the rows. */
export function encodingJob<Layout>(
  name: string,
  encoderFor: (layout: Layout) => BlockEncoder,
): EncodingJob<Layout> {
  return {
    name,
    encoderFor,
    prepare({ layout, columns }) {
      const [encode, blocksOf] = [encoderFor(layout), codedScanner(columns.map(columnAt))];
      return (range, outbox) => {
        const chunks: Uint8Array[] = [];
        let held = 0;
        const keep: RowSink = (bytes) => {
          if ((held += bytes.length) > MOST_HELD_BYTES) return;
          chunks.push(outbox.keep([bytes]));
        };
        for (const block of blocksOf(range)) {
          encode(block, keep);
          if (held > MOST_HELD_BYTES) return undefined;
        }
        return chunks;
      };
    },
  };
}

export function writeEncodedRows<Layout>(
  job: EncodingJob<Layout>,
  layout: Layout,
  { columns, rowCount }: { readonly columns: readonly ColumnData[]; readonly rowCount: number },
  sink: RowSink,
  onRows: (done: number) => void,
): void {
  const writeHere = (range: RowRange): void => {
    const encode = job.encoderFor(layout);
    for (const block of codedScanner(columns)(range)) {
      encode(block, sink);
      onRows(block.firstRow + block.length);
    }
  };
  const ranges = rowRanges(columns, rowCount);
  if (!isWorthSharing(ranges.length)) return writeHere([0, rowCount]);
  const setting = { layout, columns: columns.map((data) => addressOf(data)) };
  let done = 0;
  for (const chunks of shareOut(job, setting, ranges)) {
    const range = ranges[done++];
    if (chunks === undefined) writeHere(range);
    else for (const chunk of chunks) sink(chunk);
    onRows(range[1]);
  }
}
