import { CellsBuilder } from '../../table/cells-builder.js';
import type { Cells } from '../../table/cells.js';
import { fieldNames } from '../../table/resource.js';
import type { TextWriter } from '../writer.js';
import { type CsvLayout, writeCsvRows } from './csv-bytes.js';
import { encodingJob, writeEncodedRows } from './encoding-job.js';

export const CSV_ROWS = encodingJob(
  'csv-rows',
  (layout: CsvLayout) => (block, sink) => writeCsvRows(block.columns, layout, sink),
);

function oneCell(text: string): Cells {
  const builder = new CellsBuilder(1, 0);
  builder.push(text);
  return builder.view();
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
      if (resource.columns.length === 0) return;
      const layout = { delimiter, lineEnd, markers };
      writeCsvRows(fieldNames(resource).map(oneCell), layout, sink);
      writeEncodedRows(CSV_ROWS, layout, resource, sink, onRows);
    },
  };
}

export const csvWriter = delimited(',', 'text/csv');
export const tsvWriter = delimited('\t', 'text/tab-separated-values');
