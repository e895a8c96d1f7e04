/** An open SQLite database, whichever driver opened it. */
export type SqliteValue = string | number | bigint | Buffer | null;

export interface Driver {
  /** Whether it replaces some of SQLite's functions with others of the same name. */
  readonly hasOwnFunctions: boolean;
  exec(statements: string): void;
  /** Compiles the first statement of the text only. The result runs it with the given values. */
  prepare(statement: string): (values: readonly SqliteValue[]) => void;
  /**
   * Drivers end a text at a NUL, and may abort the process on one that is not UTF-8. So a query
   * casts the database's texts to blobs, and the caller reads them with `Connection.text`.
   */
  rows(query: string, values: readonly SqliteValue[]): Iterable<SqliteValue[]>;
}

export class Connection {
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(readonly driver: Driver) {}

  /** The rows of a small query, such as one about the schema, with every value as text. */
  texts(query: string, values: readonly SqliteValue[] = []): string[][] {
    const asText = (value: SqliteValue): string =>
      Buffer.isBuffer(value) ? (this.text(value) ?? value.toString()) : String(value ?? '');
    return Array.from(this.driver.rows(query, values), (row) => row.map(asText));
  }

  /** Returns undefined if the bytes are not valid in the database's encoding. */
  text(bytes: Buffer): string | undefined {
    const options = { fatal: true, ignoreBOM: true };
    // A build of SQLite that has only UTF-8 does not answer.
    this.decoder ??= new TextDecoder(this.texts('PRAGMA encoding').at(0)?.[0] ?? 'utf-8', options);
    try {
      return this.decoder.decode(bytes);
    } catch {
      return undefined;
    }
  }
}
