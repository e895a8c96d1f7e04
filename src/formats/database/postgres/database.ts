import { pipeline } from 'node:stream/promises';
import type { Client } from 'pg';
import { DfsError, messageOf, quote, systemCode } from '../../../base/errors.js';
import type {
  Batches,
  Database,
  ResultCell,
  ResultColumn,
  RoundingTest,
  ColumnToFill,
  SqlColumn,
  SqlTable,
  SqlType,
} from '../database.js';
import { columnList, doubleQuoted, NOT_A_QUERY } from '../sql-text.js';
import { postgres, sqlType } from './dialect.js';
import { PARTS, roundingCheck } from './rounding.js';
import { copyText, holdsText, readingOf } from './values.js';

const TABLES = `
  SELECT CASE WHEN pg_table_is_visible(c.oid) THEN relname::text ELSE nspname || '.' || relname END
  FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
  WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND nspname !~ '^(pg_|information_schema$)' ORDER BY 1`;

/** A column of a domain has the type that the innermost domain is made of. */
const COLUMNS = `
  SELECT attname,
    (WITH RECURSIVE types (id, modifier, depth) AS (
      SELECT atttypid, atttypmod, 0
      UNION ALL
      SELECT typbasetype, typtypmod, depth + 1 FROM types JOIN pg_type t ON t.oid = id AND typtype = 'd'
    ) SELECT format_type(id, modifier) FROM types ORDER BY depth DESC LIMIT 1),
    (SELECT array_position(conkey, attnum) FROM pg_constraint WHERE conrelid = attrelid AND contype = 'p')
  FROM pg_attribute
  WHERE attrelid = to_regclass($1) AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;

const IS_SCHEMA = 'SELECT 1 FROM pg_namespace WHERE nspname = $1';

/** The schema in which the search path finds a table, and the one in which it makes new tables. */
const SCHEMAS = `SELECT (SELECT nspname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
  WHERE c.oid = to_regclass($1)), current_schema()`;

/** A syntax error, and a feature such as a writing WITH that a cursor lacks. */
const REFUSED_QUERY = ['42601', '0A000'];
const CHARACTERS_PER_FETCH = 2 ** 20;

export class PostgresDatabase implements Database {
  readonly dialect = postgres;
  readonly notes: string[] = [];

  constructor(private readonly client: Client) {}

  async tableNames(): Promise<string[]> {
    return (await this.rows(TABLES)).map(([name]) => name);
  }

  async describe(table: string): Promise<SqlTable | undefined> {
    const reference = await this.referenceOf(table, 'find');
    const rows = await this.rows(COLUMNS, [reference]);
    if (rows.length === 0) return undefined;
    const key = rows.filter(([, , place]) => place).sort((a, b) => Number(a[2]) - Number(b[2]));
    const columns = rows.map(([name, type]) => ({ name, type: sqlType(type) }));
    return { reference, columns, primaryKey: key.map(([name]) => name) };
  }

  async select(
    query: string,
    onRow: (cells: ResultCell[]) => void,
    limit = Infinity,
  ): Promise<ResultColumn[]> {
    await this.run(`DECLARE dfs_result NO SCROLL CURSOR FOR ${query}`).catch((error: unknown) => {
      if (!REFUSED_QUERY.includes(systemCode(error) ?? '')) throw error;
      throw new DfsError('bad-query', messageOf(error), { hint: NOT_A_QUERY });
    });
    for (let [left, wanted] = [limit, 1]; ;) {
      const text = `FETCH ${Math.min(left, wanted)} FROM dfs_result`;
      const { rows, fields } = await this.client.query<(string | null)[]>({
        text,
        rowMode: 'array',
      });
      const readings = fields.map(readingOf);
      let characters = 0;
      for (const row of rows) {
        for (const cell of row) characters += 8 + (cell?.length ?? 0);
        onRow(row.map((cell, i) => (cell === null ? null : (readings[i].cell?.(cell) ?? cell))));
      }
      left -= rows.length;
      if (rows.length < wanted || left === 0) {
        await this.run('CLOSE dfs_result');
        return fields.map((field, i) => ({
          name: field.name,
          types: readings[i].types,
          isText: holdsText(field),
        }));
      }
      wanted = Math.min(wanted * 8, Math.ceil((wanted * CHARACTERS_PER_FETCH) / characters));
    }
  }

  /** The extended protocol takes one statement only, so none can end the transaction first. */
  run(text: string): Promise<unknown> {
    const statement = { text, queryMode: 'extended' };
    return this.client.query(statement);
  }

  async create(table: string, definition: string): Promise<string> {
    const reference = await this.referenceOf(table, 'create');
    await this.run(`DROP TABLE IF EXISTS ${reference}`);
    await this.run(`CREATE TABLE ${reference} (${definition})`);
    return reference;
  }

  createIndex(reference: string, name: string, columns: readonly SqlColumn[]): Promise<unknown> {
    return this.run(
      `CREATE INDEX IF NOT EXISTS ${name} ON ${reference} (${columnList(postgres, columns)})`,
    );
  }

  /** Hash joins need no indexes. */
  async createTemporary(name: string, query: string): Promise<string> {
    await this.run(`CREATE TEMPORARY TABLE ${name} ON COMMIT DROP AS ${query}`);
    return `pg_temp.${name}`;
  }

  async insert(reference: string, slots: readonly ColumnToFill[], batches: Batches): Promise<void> {
    const { default: streams } = await import('pg-copy-streams');
    const copy = streams.from(`COPY ${reference} (${columnList(postgres, slots)}) FROM STDIN`);
    await pipeline(copyText(slots, batches), this.client.query(copy));
  }

  async roundingTest({ name }: SqlType): Promise<RoundingTest | undefined> {
    const check = roundingCheck(name, await this.rows(PARTS, [name]));
    if (check === undefined) return undefined;
    const query = `SELECT given${check.casts} FROM unnest($1::text[]) AS given`;
    return async (texts) => {
      const stored = await this.rows(query, [texts]);
      return texts.find((text, i) => !check.keeps(text, stored[i][0]));
    };
  }

  private async rows(text: string, values: unknown[] = []): Promise<string[][]> {
    return (await this.client.query<string[]>({ text, values, rowMode: 'array' })).rows;
  }

  /**
   * The table's name with its schema. `a.b` is the table `b` of the schema `a`, if there is that
   * schema and no table `a.b`. A bare name is found along the search path, but created in the first
   * schema of it, so that a rewrite never drops a table of another schema.
   */
  private async referenceOf(table: string, purpose: 'find' | 'create'): Promise<string> {
    const [[found, first]]: (string | null)[][] = await this.rows(SCHEMAS, [doubleQuoted(table)]);
    const parts = found === null ? /^([^.]+)\.(.+)$/s.exec(table)?.slice(1) : undefined;
    if (parts && (await this.rows(IS_SCHEMA, [parts[0]])).length > 0) {
      return parts.map(doubleQuoted).join('.');
    }
    const schema = purpose === 'find' ? (found ?? first ?? 'public') : first;
    if (schema === null) {
      const hint = 'Name the schema, as in --table=SCHEMA.TABLE.';
      throw new DfsError('not-writable', 'the search path has no schema to make it in', { hint });
    }
    if (found !== null && found !== schema) {
      const [made, hidden] = [schema, found].map((each) => quote(`${each}.${table}`));
      this.notes.push(`made the table ${made}, and left ${hidden} as it was`);
    }
    return [schema, table].map(doubleQuoted).join('.');
  }
}
