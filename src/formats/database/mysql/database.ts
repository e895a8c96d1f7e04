import type { Connection, FieldPacket, ResultSetHeader, RowDataPacket } from 'mysql2';
import type { Connection as Promising } from 'mysql2/promise';
import { DfsError, messageOf, quote, systemCode } from '../../../base/errors.js';
import type {
  Batches,
  Database,
  SqlDialect,
  ResultCell,
  ResultColumn,
  ColumnToFill,
  SqlColumn,
  SqlTable,
} from '../database.js';
import { columnList, NOT_A_QUERY } from '../sql-text.js';
import type { TableChanges } from './changes.js';
import { DURATION_COMMENT, KEY_CHARACTERS, mysqlDialect, sqlType } from './dialect.js';
import {
  bound,
  type DriverValue,
  placeholder,
  type MysqlColumnReading,
  readingOf,
  TEXT,
} from './values.js';

const TABLES =
  'SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY 1';

const STORAGE = `SELECT t.engine, e.transactions FROM information_schema.tables t
  LEFT JOIN information_schema.engines e ON e.engine = t.engine
  WHERE table_schema = DATABASE() AND table_name = ?`;

const REFERRERS = `SELECT table_name FROM information_schema.referential_constraints
  WHERE unique_constraint_schema = DATABASE() AND referenced_table_name = ?
    AND table_name <> referenced_table_name`;

const SYNTAX_ERRORS = ['ER_PARSE_ERROR', 'ER_MISPLACED_INTO'];

const MOST_PLACEHOLDERS = 65_535;

export class MysqlDatabase implements Database {
  readonly dialect: SqlDialect;
  private readonly promising: Promising;

  constructor(
    private readonly connection: Connection,
    private readonly changes: TableChanges,
    private readonly isMariaDb: boolean,
  ) {
    this.dialect = mysqlDialect(isMariaDb);
    this.promising = connection.promise();
  }

  async tableNames(): Promise<string[]> {
    return (await this.rows(TABLES)).map(([name]) => name);
  }

  async describe(table: string): Promise<SqlTable | undefined> {
    if ((await this.rows(STORAGE, table)).length === 0) return undefined;
    const reference = this.dialect.quoted(table);
    const columns = (await this.rows(`SHOW FULL COLUMNS FROM ${reference}`)).map(
      ([name, type, , nullable, , , , , comment]) => ({
        name,
        type: sqlType(type),
        // It would become the present time.
        refusesNull: nullable === 'NO' && type.startsWith('timestamp'),
        markedAs: comment === DURATION_COMMENT ? ('duration' as const) : undefined,
      }),
    );
    const keys = await this.rows(`SHOW KEYS FROM ${reference} WHERE Key_name = 'PRIMARY'`);
    return { reference, columns, primaryKey: keys.map(([, , , , column]) => column) };
  }

  async select(
    query: string,
    onRow: (cells: ResultCell[]) => void,
    limit?: number,
  ): Promise<ResultColumn[]> {
    // Only a query can stand in brackets: no INTO OUTFILE, and nothing that lifts READ ONLY.
    await this.promising.prepare(`SELECT EXISTS (${query}\n)`).catch((error: unknown) => {
      if (!SYNTAX_ERRORS.includes(systemCode(error) ?? '')) throw error;
      throw new DfsError('bad-query', messageOf(error), { hint: NOT_A_QUERY });
    });
    await this.promising.query(`SET sql_select_limit = ${limit ?? 'DEFAULT'}`);
    let [names, readings]: [string[], MysqlColumnReading[]] = [[], []];
    // A prepared statement, because the text protocol rounds a FLOAT to six digits.
    const result = this.connection.execute(query).on('fields', (fields: FieldPacket[]) => {
      [names, readings] = [fields.map(({ name }) => name), fields.map(readingOf)];
    });
    await new Promise((resolve, reject) => {
      this.connection.once('error', reject);
      result.on('error', reject).on('end', () => resolve(this.connection.off('error', reject)));
      result.on('result', (row) => {
        try {
          const values = row as unknown as (DriverValue | null)[];
          onRow(values.map((value, i) => (value === null ? null : readings[i].cell(value))));
        } catch (error) {
          reject(error);
        }
      });
    });
    return names.map((name, i) => ({
      name,
      types: readings[i].types,
      isText: readings[i] === TEXT,
    }));
  }

  /** Even in strict mode, some changes to a value are only a warning or a note. */
  async run(statement: string, values: (DriverValue | null)[] = []): Promise<void> {
    const [{ warningStatus }] = await this.promising.execute<ResultSetHeader>(statement, values);
    if (warningStatus === 0) return;
    const changed = (await this.rows('SHOW WARNINGS')).find(([, , text]) =>
      /truncated|incorrect|out of range/i.test(text),
    );
    if (changed !== undefined)
      throw new DfsError('unfit-value', `a value would change: ${changed[2]}`);
  }

  async create(table: string, definition: string): Promise<string> {
    const [storage] = await this.rows(STORAGE, table);
    if (storage?.[0] === null) throw new DfsError('not-writable', 'this is a view, not a table');
    const [referrer] = await this.rows(REFERRERS, table);
    if (referrer !== undefined) {
      const hint = 'Use --mode=update, or drop the foreign key.';
      throw new DfsError('not-writable', `the table ${quote(referrer[0])} refers to it`, { hint });
    }
    const name = this.changes.nameFor(this.dialect.quoted(table), storage !== undefined);
    // Any other collation takes "a" and "A", or "a" and "a ", for the same key.
    const collation = this.isMariaDb ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin';
    await this.promising.query(
      `CREATE TABLE ${name} (${definition}) ENGINE = InnoDB COLLATE = ${collation}`,
    );
    return name;
  }

  async checkChangeable(table: string): Promise<void> {
    const [[engine, transactions]] = await this.rows(STORAGE, table);
    if (transactions !== 'NO') return;
    throw new DfsError('not-writable', `its engine, ${engine}, cannot undo a write that fails`, {
      hint: 'Convert it with ALTER TABLE ... ENGINE = InnoDB, or use --mode=rewrite.',
    });
  }

  async createIndex(reference: string, name: string, columns: readonly SqlColumn[]): Promise<void> {
    try {
      await this.promising.query(
        `CREATE INDEX ${name} ON ${reference} (${this.keyParts(columns)})`,
      );
      this.changes.onFailure(`DROP INDEX ${name} ON ${reference}`);
    } catch (error) {
      if (systemCode(error) !== 'ER_DUP_KEYNAME') throw error;
    }
  }

  /**
   * The indexes come with the table, since adding one would commit. A server may require a primary
   * key, and MySQL's JSON cannot be in an index.
   */
  async createTemporary(
    name: string,
    query: string,
    [unique, ...others]: readonly SqlColumn[][],
  ): Promise<string> {
    const indexes = others
      .map((columns) => columns.filter(({ type }) => type.name !== 'json'))
      .filter((columns) => columns.length > 0)
      .map((columns) => `INDEX (${this.keyParts(columns)})`);
    const keys = [`PRIMARY KEY (${this.keyParts(unique)})`, ...indexes].join(', ');
    await this.promising.query(`CREATE TEMPORARY TABLE ${name} (${keys}) AS ${query}`);
    return name;
  }

  async insert(reference: string, slots: readonly ColumnToFill[], batches: Batches): Promise<void> {
    const into = `INSERT INTO ${reference} (${columnList(this.dialect, slots)}) VALUES `;
    const marks = `(${slots.map(placeholder).join()})`;
    const mostRows = Math.floor(MOST_PLACEHOLDERS / slots.length);
    for (const batch of batches) {
      for (let start = 0; start < batch.length; start += mostRows) {
        const rows = batch.slice(start, start + mostRows);
        const values = rows.flatMap((row) => row.map((cell, i) => bound(cell, slots[i])));
        await this.run(into + rows.map(() => marks).join(), values);
      }
    }
  }

  /** Only the start of a long text can be in an index. */
  private keyParts(columns: readonly SqlColumn[]): string {
    const most = Math.min(60, Math.floor(KEY_CHARACTERS / columns.length));
    const parts = columns.map(({ name, type }) => {
      const isLong =
        /^(?:\w*(?:text|blob)|json)/.test(type.name) ||
        (type.name.startsWith('var') && Number(type.places) > most);
      return this.dialect.quoted(name) + (isLong ? `(${most})` : '');
    });
    return parts.join(', ');
  }

  private async rows(statement: string, ...values: string[]): Promise<string[][]> {
    const [rows] = await (values.length === 0
      ? this.promising.query<RowDataPacket[]>(statement)
      : this.promising.execute<RowDataPacket[]>(statement, values));
    return rows as unknown as string[][];
  }
}
