/** The driver that opens users' databases, because it takes SQLite's own locks. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type Libsql from 'libsql';
import { DfsError } from '../../../base/errors.js';
import { Connection, type Driver, type SqliteValue } from './connection.js';

function driverOf(database: Libsql.Database): Driver {
  return {
    hasOwnFunctions: true,
    exec: (statements) => void database.exec(statements),
    prepare(statement) {
      const prepared = database.prepare(statement);
      return (values) => void prepared.run(values);
    },
    rows: (query, values) =>
      database.prepare(query).raw().safeIntegers().iterate(values) as Iterable<SqliteValue[]>,
  };
}

let collectGarbage: (() => void) | undefined;

/**
 * The driver cannot finalize a statement. It keeps the file open, and its locks held, until every
 * statement has been garbage collected. A long script must not hold up other programs meanwhile.
 */
async function releaseStatements(): Promise<void> {
  if (collectGarbage === undefined) {
    setFlagsFromString('--expose-gc');
    collectGarbage = runInNewContext('gc') as () => void;
    setFlagsFromString('--no-expose-gc');
  }
  collectGarbage();
  await nextTurn();
}

/** Opens a `file:` URI. SQLite waits up to `timeout` milliseconds for each lock. */
export async function withConnection<T>(
  uri: string,
  timeout: number,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const { default: Database } = await import('libsql');
  let database: Libsql.Database;
  try {
    database = new Database(uri, { timeout });
  } catch {
    const hint = 'Check that it is a file, and that you may use it and its folder.';
    throw new DfsError('io-error', 'the database file cannot be opened', { hint });
  }
  try {
    return await work(new Connection(driverOf(database)));
  } catch (error) {
    // Until its stack is read, an error keeps alive the statements that it was thrown from.
    if (error instanceof Error) void error.stack;
    throw error;
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK');
    database.close();
    await releaseStatements();
  }
}
