import type { Host } from '../../base/host.js';
import { Grid } from '../grid/grid.js';
import { spacesNote } from '../grid/notes.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { csvRows, openCsv } from './rows.js';

export default async function readCsv(
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const grid = new Grid(options, host);
  const csv = await openCsv(source, options, host);
  for (const block of csvRows(csv, host)) {
    grid.addBlock(block);
    if (grid.isFull) break;
  }
  const table = grid.finish();
  const doubt = options.delimiter === undefined && spacesNote(table.resource.columns);
  if (doubt) host.note(doubt);
  return { ...table, delimiter: csv.syntax.delimiter };
}
