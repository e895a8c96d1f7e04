/**
 * libSQL lacks some of SQLite's functions, and replaces the mathematical ones with its own, in which
 * `log(100)` is 4.6 and `sqrt('nd')` is 0. A query that calls one runs on SQLite itself, compiled to
 * WebAssembly. That build takes no locks, so it is given a private copy of the database.
 */
import { rmSync } from 'node:fs';
import type { Database, JSValue, SQLiteValue } from 'node-sqlite3-wasm';
import { scratchPath } from '../../../table/scratch.js';
import { Connection, type Driver, type SqliteValue } from './connection.js';
import { withConnection } from './libsql.js';

const valueOf = (value: SQLiteValue): SqliteValue =>
  value instanceof Uint8Array ? Buffer.from(value) : value;

function driverOf(database: Database): Driver {
  return {
    hasOwnFunctions: false,
    exec: (statements) => database.exec(statements),
    prepare: (statement) => (values) => void database.run(statement, values as JSValue[]),
    *rows(query, values) {
      const prepared = database.prepare(query);
      try {
        for (const row of prepared.iterate(values as JSValue[])) {
          yield Object.values(row as Record<string, SQLiteValue>).map(valueOf);
        }
      } finally {
        prepared.finalize();
      }
    },
  };
}

/** Copies the database at a `file:` URI under its locks, and opens the copy for reading. */
export async function withCopy<T>(
  uri: string,
  timeout: number,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const { default: sqlite } = await import('node-sqlite3-wasm');
  const path = scratchPath('.db');
  let copy: Database | undefined;
  try {
    await withConnection(uri, timeout, async ({ driver }) =>
      driver.prepare('VACUUM INTO ?')([path]),
    );
    copy = new sqlite.Database(path, { readOnly: true });
    return await work(new Connection(driverOf(copy)));
  } finally {
    copy?.close();
    rmSync(path, { force: true });
  }
}
