import { kernelsCanStart } from '../../base/kernels.js';
import { type FileOrder, inFileOrder } from '../../table/file-order.js';
import { fieldNames } from '../../table/resource.js';
import { isLargeTable } from '../../table/row-ranges.js';
import type { Sink, TextWriter, WriteOptions } from '../writer.js';
import { type CsvLayout, csvText, writeCsvRows } from './csv-bytes.js';
import { encodingJob, type RowSink, writeEncodedRows } from './encoding-job.js';
import { HeldLines } from './held-lines.js';

export const CSV_ROWS = encodingJob(
  'csv-rows',
  (layout: CsvLayout) => (block, sink) => writeCsvRows(block, layout, sink),
);

/** Makes every line first, and then writes them in the table's order. If it cannot, it gives false. */
function writeReordered(
  { columns, places }: FileOrder,
  layout: CsvLayout,
  sink: Sink,
  onRows: WriteOptions['onRows'],
): boolean {
  const rowCount = places.length;
  // Quotes can double the length of a cell.
  const lines = new HeldLines(
    rowCount,
    2 * columns.reduce((sum, { plainSize }) => sum + plainSize, 0),
  );
  const hold: RowSink = (bytes, offsets) => offsets && lines.add(bytes, offsets);
  writeEncodedRows(CSV_ROWS, layout, { columns, rowCount }, hold, onRows);
  // Only the kernel tells where its lines end, and the sizes were estimates.
  if (lines.count < rowCount) return false;
  lines.write(places, sink);
  return true;
}

function delimited(delimiter: string, mediatype: string): TextWriter {
  return {
    mediatype,
    nullIsEmpty: true,
    describe: ({ lineEnd }) => ({
      dialect: {
        delimiter,
        doubleQuote: true,
        header: true,
        lineTerminator: lineEnd,
        quoteChar: '"',
        skipInitialSpace: false,
      },
    }),
    write(resource, sink, { markers, lineEnd, onRows }) {
      const { rowCount } = resource;
      const columns = resource.columns.map(({ data }) => data);
      if (columns.length === 0) return;
      const layout = { delimiter, lineEnd, markers };
      sink(csvText([fieldNames(resource)], layout));
      const order = isLargeTable(rowCount) && kernelsCanStart() && inFileOrder(columns);
      if (order && writeReordered(order, layout, sink, onRows)) return;
      writeEncodedRows(CSV_ROWS, layout, { columns, rowCount }, (bytes) => sink(bytes), onRows);
    },
  };
}

export const csvWriter = delimited(',', 'text/csv');
export const tsvWriter = delimited('\t', 'text/tab-separated-values');
