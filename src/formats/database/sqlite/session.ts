import { DfsError } from '../../../base/errors.js';
import type { DatabaseSession } from '../database.js';
import { checkOptions, waitOption } from '../url.js';
import type { Connection } from './connection.js';
import { withCopy } from './copy.js';
import { SqliteDatabase } from './database.js';
import { readFile, writeFile } from './file.js';
import { needsSqliteItself } from './functions.js';
import { withConnection } from './libsql.js';

/**
 * The driver turns foreign keys on, and then a rewrite would empty the tables that refer to it.
 * It also keeps sorts and temporary tables in memory.
 */
const SETTINGS = 'PRAGMA foreign_keys = OFF; PRAGMA temp_store = FILE; PRAGMA cache_size = -32000';

/** A write takes its lock at the start, so that it waits only once and before doing any work. */
const BEGIN = { read: 'BEGIN', write: 'BEGIN EXCLUSIVE' };

/** SQLite's result codes. An extended code has one of them in its lowest byte. */
const [BUSY, READ_ONLY, CANNOT_OPEN, NOT_A_DATABASE] = [5, 8, 14, 26];

function explain(error: unknown): unknown {
  const code = ((error as { rawCode?: number }).rawCode ?? 0) % 256;
  if (code === NOT_A_DATABASE) return new DfsError('bad-database', 'this is not a SQLite database');
  if (code === BUSY) {
    const hint = 'Let that program finish, or add ?timeout=SECONDS to the URL to wait longer.';
    return new DfsError('database-busy', 'another program has locked the database', { hint });
  }
  if (code === READ_ONLY || code === CANNOT_OPEN) {
    return new DfsError('io-error', 'this needs the right to write to the file and its folder');
  }
  return error;
}

/** Waiting for a lock stops this whole process, so its own sessions must take turns instead. */
let lastTurn: Promise<unknown> = Promise.resolve();

const session: DatabaseSession = (url, access, work) => {
  checkOptions(url, ['timeout', 'check_same_thread']);
  const timeout = waitOption(url, 'timeout');
  const transact = async (connection: Connection): Promise<Awaited<ReturnType<typeof work>>> => {
    connection.driver.exec(`${SETTINGS}; ${BEGIN[access]}`);
    const result = await work(new SqliteDatabase(connection));
    if (access === 'write') connection.driver.exec('COMMIT');
    return result;
  };
  const turn = lastTurn.then(() =>
    (access === 'read' ? readFile : writeFile)(url.database, (uri) =>
      withConnection(uri, timeout, transact).catch((error: unknown) => {
        if (access === 'write' || !needsSqliteItself(error)) throw error;
        return withCopy(uri, timeout, transact);
      }),
    ),
  );
  lastTurn = turn.catch(() => undefined);
  return turn.catch((error: unknown) => Promise.reject(explain(error)));
};

export default session;
