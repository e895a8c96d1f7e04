import type { DuckDBConnection } from '@duckdb/node-api';
import type { Host } from '../../base/host.js';
import { withDuckDb } from '../../formats/duckdb/connection.js';
import type { KeyWriter } from '../../table/key-index/key-writer.js';
import { KeyBuffer } from '../../values/key/buffer.js';

async function sendKeys(db: DuckDBConnection, key: KeyWriter, rowCount: number): Promise<void> {
  await db.run('CREATE TABLE keys (key BLOB, position INTEGER)');
  const appender = await db.createAppender('keys');
  const buffer = new KeyBuffer();
  for (let row = 0; row < rowCount; row++) {
    buffer.length = 0;
    key(row, buffer);
    appender.appendBlob(buffer.bytes.subarray(0, buffer.length));
    appender.appendInteger(row);
    appender.endRow();
  }
  appender.closeSync();
}

async function receiveOrder(db: DuckDBConnection, rowCount: number): Promise<Int32Array> {
  const rows = new Int32Array(rowCount);
  let filled = 0;
  for await (const chunk of await db.stream('SELECT position FROM keys ORDER BY key, position')) {
    rows.set(chunk.getColumnValues(0) as number[], filled);
    filled += chunk.rowCount;
  }
  if (filled !== rowCount) throw new Error(`the sort gave ${filled} of ${rowCount} rows`);
  return rows;
}

/** DuckDB sees only the keys' bytes and the row numbers, so it has no say in how values compare. */
export function sortOnDisk(
  key: KeyWriter,
  rowCount: number,
  host: Pick<Host, 'memory'>,
): Promise<Int32Array> {
  // The other half is for the order itself and for what DuckDB does not count.
  return withDuckDb({ memory: host.memory / 2 }, async (db) => {
    await sendKeys(db, key, rowCount);
    return receiveOrder(db, rowCount);
  });
}
