/**
 * Rows of CSV. `csv-stringify` writes them, and for large tables a kernel writes the same bytes
 * straight from the column buffers, many times faster. Tests hold the two to the same result.
 */
import { stringify } from 'csv-stringify/sync';
import { withKernels, type Workspace } from '../../base/kernels.js';
import { Cells } from '../../table/cells.js';
import { putCells, roomForAll } from '../../table/kernel-cells.js';
import type { Sink } from '../writer.js';

const CHUNK = 2 ** 18;
/** More than this goes in halves, so that a wide table fits the kernels' memory too. */
const MOST_AT_ONCE = 2 ** 23;

export interface CsvLayout {
  /** One ASCII character. */
  readonly delimiter: string;
  readonly lineEnd: '\n' | '\r\n';
  /** Whether a null is written as its marker, rather than as an empty cell. */
  readonly markers: boolean;
}

function writePlainly(columns: readonly Cells[], layout: CsvLayout, sink: Sink): void {
  const rows = Array.from({ length: columns[0].length }, (_, row) =>
    columns.map((cells) => (cells.isNull(row) ? '' : cells.text(row))),
  );
  const text = stringify(rows, {
    delimiter: layout.delimiter,
    record_delimiter: layout.lineEnd,
    // Readers skip a blank line, so an empty cell that is alone in its row gets quotes.
    quoted_empty: columns.length === 1,
    quoted_match: /[\r\n]/,
  });
  sink(Buffer.from(text));
}

function writeByKernel(
  columns: readonly Cells[],
  { delimiter, lineEnd }: CsvLayout,
  sink: Sink,
  space: Workspace,
): void {
  const [address, rowCount] = [putCells(space, columns), columns[0].length];
  const nextRow = space.put(Int32Array.of(0));
  const out = space.reserve(CHUNK + 2 * roomForAll(columns));
  const layout = [delimiter.charCodeAt(0), lineEnd === '\r\n', CHUNK];
  while (space.ints(nextRow, 1)[0] < rowCount) {
    const size = space.kernels.encodeRows(
      address,
      columns.length,
      nextRow,
      rowCount,
      ...layout,
      out,
    );
    sink(space.bytes(out, size));
  }
}

/** @param given The same rows of at least one column. */
export function writeCsvRows(given: readonly Cells[], layout: CsvLayout, sink: Sink): void {
  const columns = layout.markers
    ? given.map(({ offsets, bytes }) => new Cells(offsets, bytes, undefined))
    : given;
  const size = roomForAll(columns);
  const { length } = columns[0];
  if (size > MOST_AT_ONCE && length > 1) {
    const part = (start: number, end: number): Cells[] =>
      columns.map((cells) => cells.slice(start, end));
    writeCsvRows(part(0, length >> 1), layout, sink);
    writeCsvRows(part(length >> 1, length), layout, sink);
    return;
  }
  // A row of nothing but quotes comes out twice as long.
  withKernels(size, CHUNK + 3 * size, (space) => {
    if (space === undefined) writePlainly(columns, layout, sink);
    else writeByKernel(columns, layout, sink, space);
  });
}
