/** A table or the result of a query, as a resource. */
import { DfsError, quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { suggest } from '../../base/suggest.js';
import { newResource } from '../../table/resource.js';
import type { Found } from '../found.js';
import { fieldNamesOf } from '../grid/names.js';
import type { RawTable, ReadOptions } from '../reader.js';
import { withDatabase } from './connect.js';
import type { Database, SqlTable } from './database.js';
import { inferable } from './inferable.js';
import { ResultWriter } from './result-writer.js';
import { columnList } from './sql-text.js';
import { parseDatabaseUrl } from './url.js';

export interface Selection {
  readonly table?: string | undefined;
  readonly query?: string | undefined;
  readonly order_by?: string | undefined;
}

async function requireTable(database: Database, name: string | undefined): Promise<SqlTable> {
  const table = name === undefined ? undefined : await database.describe(name);
  if (table !== undefined) return table;
  const hint = suggest(name ?? '', await database.tableNames(), 'tables');
  if (name === undefined) throw new UsageError('no-table', 'expected --table or --query', { hint });
  throw new DfsError('unknown-table', `there is no table ${quote(name)}`, { hint });
}

/** The statement to run, and the table that it reads unless it is the user's own query. */
async function statementOf(
  database: Database,
  selection: Selection,
): Promise<{ statement: string; table?: SqlTable }> {
  const { query, order_by } = selection;
  if (query !== undefined) return { statement: query.trim().replace(/;$/, '') };
  const table = await requireTable(database, selection.table);
  const order = order_by === undefined ? '' : ` ORDER BY ${order_by}`;
  const names = columnList(database.dialect, table.columns);
  return { statement: `SELECT ${names} FROM ${table.reference}${order}`, table };
}

async function read(
  database: Database,
  options: Selection & ReadOptions,
  host: Host,
): Promise<RawTable> {
  const { statement, table } = await statementOf(database, options);
  const primaryKey = table?.primaryKey ?? [];
  const progress = host.progress(`loading ${options.table ?? 'the query'}`);
  const writer = new ResultWriter(progress);
  const results = await database
    .select(statement, (cells) => writer.add(cells), options.limit_rows)
    .finally(() => progress.finish());
  for (const note of database.notes ?? []) host.note(note);
  const header = results.map(({ name }) => name);
  const names = fieldNamesOf(header, options);
  const columns = results.map(({ types, typedCells }, i) => {
    const marked = table?.columns[i].markedAs;
    const column = writer.finish(i, { name: names[i], types: marked ? [marked] : types }, host);
    const isMixed = typedCells !== undefined && column.field.type === 'string';
    return isMixed ? typedCells.mark(column, results.length) : column;
  });
  const full = options.infer_strategy === 'full' ? inferable(columns, results, options) : undefined;
  const schema = primaryKey.length > 0 ? { primaryKey } : {};
  return {
    resource: { ...newResource('', full?.columns ?? columns), schema },
    untyped: new Set(full?.untyped),
  };
}

export function findInDatabase(location: string, selection: Selection, host: Host): Found {
  host.inputs.markUncacheable();
  const url = parseDatabaseUrl(location);
  const { table, query, order_by } = selection;
  if (query !== undefined && (table ?? order_by) !== undefined) {
    throw new UsageError('bad-argument', '--query goes without --table and --order_by', {
      hint: 'To name the resource, use --name.',
    });
  }
  if (query?.trim() === '') throw new UsageError('bad-argument', 'the query is empty');
  const readTable = (options: ReadOptions): Promise<RawTable> =>
    withDatabase(url, 'read', (database) => read(database, { ...options, ...selection }, host));
  return { meta: {}, tables: [{ name: table ?? 'query', read: readTable }] };
}
