import { kernelsCanStart } from '../../base/kernels.js';
import { inFileOrder } from '../../table/row-maps/file-order.js';
import { fieldNames } from '../../table/resource.js';
import { isLargeTable } from '../../table/pieces/row-ranges.js';
import type { TextWriter } from '../writer.js';
import { type CsvLayout, csvText, writeCsvRows } from './csv-bytes.js';
import { encodingJob, writeEncodedRows } from './encoding-job.js';
import { writeReordered } from './reordered-csv.js';

export const CSV_ROWS = encodingJob(
  'csv-rows',
  (layout: CsvLayout) => (block, sink) => writeCsvRows(block, layout, sink),
);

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
