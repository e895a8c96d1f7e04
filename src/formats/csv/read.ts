import { statSync } from 'node:fs';
import type { Host } from '../../base/host.js';
import { isLargeFile } from '../../table/pieces/row-ranges.js';
import { Grid } from '../grid/grid.js';
import { spacesNote } from '../grid/notes.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { leavesQuotingOpen, ownTerminator } from './dialect.js';
import { csvRows, openCsv } from './rows.js';

export default async function readCsv(
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const { size } = statSync(source.path);
  const pieces = isLargeFile(size) ? await import('./plain-pieces.js') : undefined;
  if (pieces !== undefined && options.limit_rows === undefined)
    (await import('../../base/threads/pool.js')).hireWorkersFor('csv-pieces', size);
  const csv = await openCsv(source, options, host);
  if (!csv.isSplit && leavesQuotingOpen(options) && options.lineterminator === undefined) {
    const { readIfSpaced } = await import('../aligned/spaced.js');
    const spaced = readIfSpaced(source, csv.file, options, host);
    if (spaced !== undefined) return spaced;
  }
  const grid = new Grid(options, host);
  for (const block of csvRows(csv, host, pieces?.withPlainPiecesAdded(csv, grid))) {
    grid.addBlock(block);
    if (grid.isFull) break;
  }
  const table = grid.finish();
  const doubt = options.delimiter === undefined && spacesNote(table.resource.columns);
  if (doubt) host.note(doubt);
  // Rows that end in something else than a line end do not start on lines of their own.
  const rowOrigins = ownTerminator(options) === undefined ? table.resource.rowOrigins : undefined;
  return { ...table, resource: { ...table.resource, rowOrigins }, delimiter: csv.syntax.delimiter };
}
