import type { Resource } from '../../table/resource.js';
import type { Sink, TextWriter, WriteOptions } from '../writer.js';
import { encodingJob, writeEncodedRows } from './encoding-job.js';
import { JsonRowEncoder, type JsonRowLayout } from './json-bytes.js';

export const JSON_ROWS = encodingJob('json-rows', (layout: JsonRowLayout) => {
  const encoder = new JsonRowEncoder(layout);
  return (block, sink) => encoder.write(block, sink);
});

function writeObjects(
  resource: Resource,
  isList: boolean,
  sink: Sink,
  options: WriteOptions,
): void {
  const fields = resource.columns.map(({ field }) => field);
  const layout = { fields, isList, markers: options.markers };
  const table = { columns: resource.columns.map(({ data }) => data), rowCount: resource.rowCount };
  writeEncodedRows(JSON_ROWS, layout, table, (bytes) => sink(bytes), options.onRows);
}

export const jsonWriter: TextWriter = {
  mediatype: 'application/json',
  write(resource, sink, options) {
    sink('[');
    writeObjects(resource, true, sink, options);
    sink(resource.rowCount === 0 ? ']\n' : '\n]\n');
  },
};

export const jsonLinesWriter: TextWriter = {
  mediatype: 'application/jsonl',
  write: (resource, sink, options) => writeObjects(resource, false, sink, options),
};
