/**
 * Cells go to and from DuckDB as a scratch file, several times faster than through its API. The
 * file is CSV in which every value is quoted, a null is nothing, and each row ends with LF.
 */
import type { DuckDBConnection } from '@duckdb/node-api';
import { readSync, rmSync, statSync } from 'node:fs';
import { withFile, writeAll } from '../../base/files.js';
import { type Host, NO_PROGRESS, type Progress } from '../../base/host.js';
import type { ColumnData } from '../../table/column-data.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { type Block, scan } from '../../table/cursor.js';
import { removeWith, scratchPath } from '../../table/scratch.js';
import { sqlPath, sqlText } from './connection.js';

const [LF, CR, QUOTE, COMMA] = [10, 13, 34, 44];
const BUFFER_BYTES = 2 ** 22;

interface Shape {
  longestRow: number;
  hasLineBreaks: boolean;
}

/** Each row starts with an empty cell, so that a row of one null is not a blank line. */
function encodeBlock({ length, columns }: Block, shape: Shape): Buffer {
  const text = columns.reduce((sum, { offsets }) => sum + offsets[length] - offsets[0], 0);
  const out = Buffer.allocUnsafe(2 * text + length * (3 * columns.length + 1));
  let at = 0;
  for (let row = 0; row < length; row++) {
    const start = at;
    for (const { bytes, offsets, nulls } of columns) {
      out[at++] = COMMA;
      if (nulls !== undefined && nulls[row] === 1) continue;
      out[at++] = QUOTE;
      for (let i = offsets[row], end = offsets[row + 1]; i < end; i++) {
        const byte = (out[at++] = bytes[i]);
        if (byte === QUOTE) out[at++] = QUOTE;
        else if (byte === LF || byte === CR) shape.hasLineBreaks = true;
      }
      out[at++] = QUOTE;
    }
    out[at++] = LF;
    shape.longestRow = Math.max(shape.longestRow, at - start);
  }
  return out.subarray(0, at);
}

/**
 * Hands columns to DuckDB, and gives the SQL that reads them in order as VARCHAR `c0`, `c1`, ...
 * It is valid as long as `connection` is. Markers stay behind.
 */
export function sendColumns(
  connection: DuckDBConnection,
  columns: readonly ColumnData[],
  rowCount: number,
): string {
  const names = columns.map((_, i) => `c${i}`);
  if (columns.length === 0) return `range(${rowCount})`;
  if (rowCount === 0) return `(SELECT ${names.map((c) => `''::VARCHAR ${c}`).join()} LIMIT 0)`;
  const path = scratchPath('.csv');
  const shape = { longestRow: 0, hasLineBreaks: false };
  withFile(path, 'w', (fd) => {
    for (const block of scan(columns, rowCount)) writeAll(fd, encodeBlock(block, shape));
  });
  removeWith(connection, path);
  const line = Math.max(BUFFER_BYTES / 4, shape.longestRow + 1);
  // Threads that start in mid-file have to guess whether a line break is inside quotes.
  return `read_csv(${sqlPath(path)}, header = false, delim = ',', quote = '"', escape = '"',
    columns = {${['start', ...names].map((name) => `${name}: 'VARCHAR'`).join()}},
    auto_detect = false, hive_partitioning = false, allow_quoted_nulls = false, new_line = '\\n',
    max_line_size = ${line}, buffer_size = ${4 * line}, parallel = ${!shape.hasLineBreaks})`;
}

/** The end of the quoted value that starts at `start`, or -1 if the rest is yet to be read. */
function valueEnd(bytes: Buffer, start: number, filled: number): number {
  for (let i = start + 1; i + 1 < filled; i++) {
    if (bytes[i] === QUOTE && bytes[++i] !== QUOTE) return i;
  }
  return -1;
}

function pushUnquoted(bytes: Buffer, start: number, end: number, writer: ColumnWriter): void {
  let kept = start + 1;
  for (let i = kept; i < end - 1; i++) {
    if ((bytes[kept++] = bytes[i]) === QUOTE) i++;
  }
  writer.pushBytes(bytes, start + 1, kept);
}

function decodeFile(fd: number, writers: readonly ColumnWriter[], progress: Progress): void {
  let bytes = Buffer.allocUnsafe(BUFFER_BYTES);
  let [filled, column, done] = [0, 0, 0];
  for (let got; (got = readSync(fd, bytes, filled, bytes.length - filled, null)) > 0;) {
    filled += got;
    progress.update((done += got));
    let at = 0;
    while (at < filled) {
      const end = bytes[at] === QUOTE ? valueEnd(bytes, at, filled) : at;
      if (end < 0) break;
      if (end === at) writers[column].pushNull();
      else pushUnquoted(bytes, at, end, writers[column]);
      if (++column === writers.length) column = 0;
      at = end + 1;
    }
    const next = filled - at > bytes.length / 2 ? Buffer.allocUnsafe(bytes.length * 2) : bytes;
    filled = bytes.copy(next, 0, at, filled);
    bytes = next;
  }
}

/** The `width` columns of a query, each cell as DuckDB writes it. */
export async function receiveColumns(
  connection: DuckDBConnection,
  query: string,
  width: number,
  host?: Pick<Host, 'progress'>,
): Promise<ColumnData[]> {
  const path = scratchPath('.csv');
  const writers = Array.from({ length: width }, () => new ColumnWriter(width));
  let progress = NO_PROGRESS;
  try {
    await connection.run(`COPY (${query}) TO ${sqlText(path)} (header false, force_quote *)`);
    progress = host?.progress('reading', statSync(path).size) ?? progress;
    withFile(path, 'r', (fd) => decodeFile(fd, writers, progress));
  } finally {
    progress.finish();
    rmSync(path, { force: true });
  }
  return writers.map((writer) => writer.finish());
}
