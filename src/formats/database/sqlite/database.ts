import { DfsError, messageOf, systemCode } from '../../../base/errors.js';
import type {
  Batches,
  Database,
  ResultCell,
  ResultColumn,
  ColumnToFill,
  SqlColumn,
  SqlTable,
} from '../database.js';
import { columnList, doubleQuoted, NOT_A_QUERY } from '../sql-text.js';
import type { Connection, SqliteValue } from './connection.js';
import { sqlite, sqlType } from './dialect.js';
import { checkQuery, checkTableToChange, type Definition } from './functions.js';
import { binder, SqliteColumnReader, selected } from './values.js';

const TABLES = `SELECT CAST(name AS BLOB) FROM sqlite_schema
  WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY name`;

const COLUMNS = `SELECT CAST(name AS BLOB), CAST(type AS BLOB), pk
  FROM pragma_table_xinfo(?, ?) WHERE hidden <> 1`;

const DEFINITIONS = `SELECT type, CAST(name AS BLOB), CAST(tbl_name AS BLOB), CAST(sql AS BLOB)
  FROM sqlite_schema`;

/** Each call of the driver is slow, so one statement inserts rows up to about this many values. */
const VALUES_PER_INSERT = 500;

export class SqliteDatabase implements Database {
  readonly dialect = sqlite;
  readonly notes: string[] = [];

  constructor(private readonly connection: Connection) {}

  async tableNames(): Promise<string[]> {
    return this.connection.texts(TABLES).map(([name]) => name);
  }

  async describe(table: string): Promise<SqlTable | undefined> {
    const rows = this.connection.texts(COLUMNS, [table, 'main']);
    if (rows.length === 0) return undefined;
    const key = rows.filter(([, , place]) => place !== '0');
    return {
      reference: doubleQuoted(table),
      columns: rows.map(([name, type]) => ({ name, type: sqlType(type) })),
      primaryKey: key.sort((a, b) => Number(a[2]) - Number(b[2])).map(([name]) => name),
    };
  }

  async select(
    query: string,
    onRow: (cells: ResultCell[]) => void,
    limit = -1,
  ): Promise<ResultColumn[]> {
    if (this.connection.driver.hasOwnFunctions)
      checkQuery(query, this.definitions('table', 'view'));
    const columns = this.defineView(query);
    const aliases = columns.map((_, i) => `c${i}`);
    const readers = columns.map(() => new SqliteColumnReader(this.connection));
    const rows = this.connection.driver.rows(
      `
      WITH dfs_rows (${aliases.join()}) AS (SELECT * FROM temp.dfs_result LIMIT ${limit})
      SELECT ${aliases.map(selected).join()} FROM dfs_rows`,
      [],
    );
    for (const row of rows) onRow(row.map((value, i) => readers[i].cell(value)));
    this.connection.driver.exec('DROP VIEW temp.dfs_result');
    return columns.map(({ name, type }, i) => readers[i].result(name, type));
  }

  async run(statement: string): Promise<void> {
    this.connection.driver.exec(statement);
  }

  async create(table: string, definition: string): Promise<string> {
    const reference = doubleQuoted(table);
    await this.run(`DROP TABLE IF EXISTS ${reference}`);
    await this.run(`CREATE TABLE ${reference} (${definition})`);
    return reference;
  }

  async checkChangeable(table: string): Promise<void> {
    const definitions = this.definitions('table', 'view', 'index', 'trigger');
    this.notes.push(...checkTableToChange(doubleQuoted(table), definitions));
  }

  createIndex(reference: string, name: string, columns: readonly SqlColumn[]): Promise<void> {
    return this.run(
      `CREATE INDEX IF NOT EXISTS ${name} ON ${reference} (${columnList(sqlite, columns)})`,
    );
  }

  async createTemporary(
    name: string,
    query: string,
    indexes: readonly SqlColumn[][],
  ): Promise<string> {
    await this.run(`CREATE TEMP TABLE ${name} AS ${query}`);
    for (const [i, columns] of indexes.entries()) {
      await this.createIndex(name, `temp.${name}_${i}`, columns);
    }
    return name;
  }

  async insert(reference: string, slots: readonly ColumnToFill[], batches: Batches): Promise<void> {
    const binders = slots.map(binder);
    const into = `${sqlite.insertInto} ${reference} (${columnList(sqlite, slots)})`;
    const marks = `(${slots.map(() => '?').join()})`;
    const statementFor = (rows: number): string =>
      `${into} VALUES ${Array(rows).fill(marks).join()}`;
    const rowsPerInsert = Math.ceil(VALUES_PER_INSERT / slots.length);
    const insertMany = this.connection.driver.prepare(statementFor(rowsPerInsert));
    const insertOne = this.connection.driver.prepare(statementFor(1));
    for (const batch of batches) {
      let values: SqliteValue[] = [];
      for (const row of batch) {
        row.forEach((cell, i) => values.push(cell === null ? null : binders[i](cell)));
        if (values.length < rowsPerInsert * slots.length) continue;
        insertMany(values);
        values = [];
      }
      while (values.length > 0) insertOne(values.splice(0, slots.length));
    }
  }

  private definitions(...types: string[]): Definition[] {
    return this.connection
      .texts(DEFINITIONS)
      .filter(([type]) => types.includes(type))
      .map(([, name, table, sql]) => ({ name, table, sql }));
  }

  /** Only a query can be a view, so this refuses every statement that writes. */
  private defineView(query: string): { name: string; type: string }[] {
    try {
      this.connection.driver.prepare(`CREATE TEMP VIEW dfs_result AS SELECT * FROM (${query}\n)`)(
        [],
      );
    } catch (error) {
      // The errors of the driver for copies have no codes.
      if ((systemCode(error) ?? 'SQLITE_ERROR') !== 'SQLITE_ERROR') throw error;
      throw new DfsError('bad-query', messageOf(error), { hint: NOT_A_QUERY });
    }
    const columns = this.connection.texts(COLUMNS, ['dfs_result', 'temp']);
    // A view calls its second "id" "id:1", but a table may have a column of that name too.
    const names = new Set(columns.map(([name]) => name));
    return columns.map(([name, type]) => {
      const first = name.replace(/:\d+$/, '');
      return { name: names.has(first) && !query.includes(name) ? first : name, type };
    });
  }
}
