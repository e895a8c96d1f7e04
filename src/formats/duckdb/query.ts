/** Runs a user's query over the resources of a package. */
import type { DuckDBConnection } from '@duckdb/node-api';
import { messageOf, quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { Package } from '../../table/package.js';
import type { Column, Resource } from '../../table/resource.js';
import { withDuckDb } from './connection.js';
import { notOneQuery, queryError } from './query-errors.js';
import { offerInputs, type QueryInputs } from './query-inputs.js';
import { findOrigins, noteRounding, restore } from './query-origins.js';
import { checkSize, withPivotLimit } from './query-size.js';
import { bracketed, isBlank } from './query-text.js';
import { readResult, type DuckResultColumn, resultColumns } from './results.js';

export interface QueryResult {
  readonly columns: readonly Column[];
  /** The resources that the query reads, in its order. */
  readonly read: readonly Resource[];
}

/** Checks the query, and gives its columns and the SQL to read them from. */
async function prepare(
  connection: DuckDBConnection,
  query: string,
  { isPlain, resources }: QueryInputs,
): Promise<[source: string, columns: DuckResultColumn[]]> {
  if (isPlain) {
    const statement = await connection.prepare(query);
    if (statement.parameterCount === 0) return [bracketed(query), resultColumns(statement)];
    throw new UsageError(
      'bad-sql',
      'the query has a parameter, such as ? or $1, but no value for it',
    );
  }
  // The columns of a PIVOT depend on the data, so it has to run before they are known.
  try {
    await withPivotLimit(connection, query, resources, () =>
      connection.run(`CREATE TEMP TABLE "dfs result" AS FROM ${bracketed(query)}`),
    );
  } catch (error) {
    throw messageOf(error).includes('Parser Error') ? notOneQuery() : error;
  }
  return ['"dfs result"', resultColumns(await connection.prepare('FROM "dfs result"'))];
}

function withDistinctNames(columns: readonly Column[], host: Host): Column[] {
  const given = new Set(columns.map(({ field }) => field.name));
  const taken = new Set<string>();
  return columns.map(({ field, data }) => {
    let { name } = field;
    if (taken.has(name)) {
      for (let n = 2; given.has(name) || taken.has(name); n++) name = `${field.name}_${n}`;
      host.note(`the result has ${quote(field.name)} twice, so the later one is ${quote(name)}`);
    }
    taken.add(name);
    return { field: { ...field, name }, data };
  });
}

async function run(
  connection: DuckDBConnection,
  query: string,
  pkg: Package,
  host: Host,
): Promise<QueryResult> {
  if (isBlank(query)) throw notOneQuery();
  await connection.extractStatements(query);
  // A null is the smallest value here, as it is in every other step.
  await connection.run("SET default_null_order = 'nulls_first_on_asc_last_on_desc'");
  const inputs = await offerInputs(connection, query, pkg, host);
  const [source, results] = await prepare(connection, query, inputs);
  if (inputs.mayMultiplyRows) await checkSize(connection, query, results.length, inputs.resources);
  const origins = findOrigins(results, inputs);
  const trimmed = results.map((each, i) => ({ ...each, places: origins[i]?.type.places }));
  const received = await readResult(connection, source, trimmed, host);
  const computed = results.filter((_, i) => origins[i] === undefined);
  noteRounding(computed, inputs, host);
  const columns = received.map((each, i) => (origins[i] ? restore(each, origins[i], host) : each));
  return { columns: withDistinctNames(columns, host), read: inputs.resources };
}

export function runQuery(query: string, pkg: Package, host: Host): Promise<QueryResult> {
  return withDuckDb(host, (connection) =>
    run(connection, query, pkg, host).catch((error: unknown) => {
      throw queryError(error, query, pkg);
    }),
  );
}
