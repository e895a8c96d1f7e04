/** The SQLite driver, with its faults worked around. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type Driver from 'libsql';
import { DfsError } from '../../../base/errors.js';

export type SqliteValue = string | number | bigint | Buffer | null;

export class Connection {
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(private readonly driver: Driver.Database) {}

  exec(statements: string): void {
    this.driver.exec(statements);
  }

  /** Compiles the first statement of the text only. The result runs it with the given values. */
  prepare(statement: string): (values: readonly SqliteValue[]) => void {
    const prepared = this.driver.prepare(statement);
    return (values) => void prepared.run(values);
  }

  /**
   * The driver ends a text at a NUL, and aborts the process on one that is not UTF-8. So a query
   * casts the database's texts to blobs, and the caller reads them with `text`.
   */
  rows(query: string, values: readonly SqliteValue[] = []): Iterable<SqliteValue[]> {
    const prepared = this.driver.prepare(query).raw().safeIntegers();
    return prepared.iterate(values) as Iterable<SqliteValue[]>;
  }

  /** The rows of a small query, such as one about the schema, with every value as text. */
  texts(query: string, values: readonly SqliteValue[] = []): string[][] {
    const asText = (value: SqliteValue): string =>
      Buffer.isBuffer(value) ? (this.text(value) ?? value.toString()) : String(value ?? '');
    return Array.from(this.rows(query, values), (row) => row.map(asText));
  }

  /** Returns undefined if the bytes are not valid in the database's encoding. */
  text(bytes: Buffer): string | undefined {
    const options = { fatal: true, ignoreBOM: true };
    this.decoder ??= new TextDecoder(this.texts('PRAGMA encoding')[0][0], options);
    try {
      return this.decoder.decode(bytes);
    } catch {
      return undefined;
    }
  }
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
  let driver: Driver.Database;
  try {
    driver = new Database(uri, { timeout });
  } catch {
    const hint = 'Check that it is a file, and that you may use it and its folder.';
    throw new DfsError('io-error', 'the database file cannot be opened', { hint });
  }
  try {
    return await work(new Connection(driver));
  } catch (error) {
    // Until its stack is read, an error keeps alive the statements that it was thrown from.
    if (error instanceof Error) void error.stack;
    throw error;
  } finally {
    if (driver.inTransaction) driver.exec('ROLLBACK');
    driver.close();
    await releaseStatements();
  }
}
