/**
 * Rows of CSV. `csv-stringify` writes them, and for large tables a kernel writes the same bytes
 * straight from the column buffers, many times faster. Tests hold the two to the same result.
 */
import { stringify } from 'csv-stringify/sync';
import { withKernels, type Workspace } from '../../base/kernels.js';
import { Cells } from '../../table/cells/cells.js';
import { type CodedBlock, putCoded, roomForCoded } from '../../table/dictionaries/coded-blocks.js';
import type { RowSink } from './encoding-job.js';

const CHUNK = 2 ** 18;

export interface CsvLayout {
  /** One ASCII character. */
  readonly delimiter: string;
  readonly lineEnd: '\n' | '\r\n';
  /** Whether a null is written as its marker, rather than as an empty cell. */
  readonly markers: boolean;
}

/** @param rows Each has the same number of cells, and at least one. */
export function csvText(rows: string[][], layout: CsvLayout): string {
  return stringify(rows, {
    delimiter: layout.delimiter,
    record_delimiter: layout.lineEnd,
    // Readers skip a blank line, so an empty cell that is alone in its row gets quotes.
    quoted_empty: rows[0].length === 1,
    quoted_match: /[\r\n]/,
  });
}

function textsOf({ length, columns }: CodedBlock): string[][] {
  return Array.from({ length }, (_, row) =>
    columns.map(({ entries, codes }) => {
      const entry = codes?.[row] ?? row;
      return entries.isNull(entry) ? '' : entries.text(entry);
    }),
  );
}

function writeByKernel(
  { length, columns }: CodedBlock,
  layout: CsvLayout,
  sink: RowSink,
  space: Workspace,
): void {
  const { kernels } = space;
  const delimiter = layout.delimiter.charCodeAt(0);
  const table = putCoded(space, columns, (_, text, bytes) =>
    kernels.needsQuotes(text, bytes, delimiter),
  );
  const offsets = space.reserve(4 * (length + 1));
  const out = space.reserve(CHUNK + 2 * roomForCoded(columns));
  const rest = [length, delimiter, layout.lineEnd === '\r\n', CHUNK, offsets, out];
  for (let done = 0; done < length;) {
    const count = kernels.encodeRows(table, columns.length, done, ...rest);
    const starts = space.ints(offsets, count + 1);
    sink(space.bytes(out, starts[count]), starts);
    done += count;
  }
}

/** @param given Some rows of at least one column. */
export function writeCsvRows(given: CodedBlock, layout: CsvLayout, sink: RowSink): void {
  const columns = layout.markers
    ? given.columns.map(({ entries: { offsets, bytes }, codes }) => ({
        entries: new Cells(offsets, bytes, undefined),
        codes,
      }))
    : given.columns;
  const [block, size] = [{ ...given, columns }, roomForCoded(columns)];
  // A row of nothing but quotes comes out twice as long.
  withKernels(size, CHUNK + 4 * size, (space) => {
    if (space === undefined) sink(Buffer.from(csvText(textsOf(block), layout)));
    else writeByKernel(block, layout, sink, space);
  });
}
