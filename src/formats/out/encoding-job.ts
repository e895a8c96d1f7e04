/** Turns the rows of a table into the bytes of a text file, in as many threads as there are. */
import type { Job } from '../../base/threads/job.js';
import { isWorthSharing, shareOut } from '../../base/threads/share-out.js';
import { addressOf, type ColumnAddress, columnAt } from '../../table/column-address.js';
import { type Block, CellCursor, type RowRange, scanRange } from '../../table/cursor.js';
import type { Resource } from '../../table/resource.js';
import { rowRanges } from '../../table/row-ranges.js';
import type { Sink } from '../writer.js';

/** Writes some rows. It must keep nothing from one block for the next. */
export type BlockEncoder = (block: Block, sink: Sink) => void;

interface Encoding<Layout> {
  readonly layout: Layout;
  readonly columns: readonly ColumnAddress[];
}

/** A range whose text is longer gives no result. The main thread then writes it without holding it. */
const MOST_HELD_BYTES = 48 * 2 ** 20;

export interface EncodingJob<Layout> extends Job<
  Encoding<Layout>,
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
      const encode = encoderFor(layout);
      const cursors = columns.map((address) => new CellCursor(columnAt(address)));
      return (range, outbox) => {
        const chunks: Uint8Array[] = [];
        let held = 0;
        const keep: Sink = (data) => {
          const bytes = typeof data === 'string' ? Buffer.from(data) : data;
          if ((held += bytes.length) <= MOST_HELD_BYTES) chunks.push(outbox.keep([bytes]));
        };
        for (const block of scanRange(cursors, range)) {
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
  { columns, rowCount }: Resource,
  sink: Sink,
  onRows: (done: number) => void,
): void {
  const cells = columns.map(({ data }) => data);
  const writeHere = (range: RowRange): void => {
    const encode = job.encoderFor(layout);
    const cursors = cells.map((data) => new CellCursor(data));
    for (const block of scanRange(cursors, range)) {
      encode(block, sink);
      onRows(block.firstRow + block.length);
    }
  };
  const ranges = rowRanges(cells, rowCount);
  if (!isWorthSharing(ranges.length)) return writeHere([0, rowCount]);
  const setting = { layout, columns: cells.map(addressOf) };
  let done = 0;
  for (const chunks of shareOut(job, setting, ranges)) {
    const range = ranges[done++];
    if (chunks === undefined) writeHere(range);
    else for (const chunk of chunks) sink(chunk);
    onRows(range[1]);
  }
}
