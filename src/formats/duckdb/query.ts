/** Runs a user's query over the resources of a package. */
import type { DuckDBConnection } from '@duckdb/node-api';
import { messageOf, quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count, groupDigits } from '../../base/words.js';
import { mostCells, resultTooLarge } from '../../table/growth.js';
import type { Package } from '../../table/package.js';
import type { Column, Resource } from '../../table/resource.js';
import { withDuckDb } from './connection.js';
import { notOneQuery, queryError } from './query-errors.js';
import { offerInputs } from './query-inputs.js';
import { findOrigins, noteRounding, restore } from './query-origins.js';
import { readResult, type ResultColumn, resultColumns } from './results.js';

export interface QueryResult {
  readonly columns: readonly Column[];
  /** The resources that the query reads, in its order. */
  readonly read: readonly Resource[];
}

const LEXEMES = /'[^']*'|"[^"]*"|\$(\w*)\$[^]*?\$\1\$|--.*|\/\*[^]*?\*\/|;/g;

/** The query in brackets, where it cannot end with a semicolon. */
function bracketed(query: string): string {
  return `(\n${query.replace(LEXEMES, (lexeme) => (lexeme === ';' ? ' ' : lexeme))}\n)`;
}

/** Checks the query, and gives its columns and the SQL to read them from. */
async function prepare(
  connection: DuckDBConnection,
  query: string,
  isPlain: boolean,
): Promise<[source: string, columns: ResultColumn[]]> {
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
    await connection.run(`CREATE TEMP TABLE "dfs result" AS FROM ${bracketed(query)}`);
  } catch (error) {
    throw messageOf(error).includes('Parser Error') ? notOneQuery() : error;
  }
  return ['"dfs result"', resultColumns(await connection.prepare('FROM "dfs result"'))];
}

/** The query without an ORDER BY at its end, which would need every row before it gave the first. */
function unordered(query: string): string {
  const code = query.replace(LEXEMES, (lexeme) => ' '.repeat(lexeme.length));
  const start = [...code.matchAll(/\border\s+by\b/gi)].at(-1)?.index;
  if (start === undefined) return query;
  const rest = code.slice(start);
  const before = code.slice(0, start);
  const isOutermost = before.split('(').length === before.split(')').length;
  return isOutermost && !/\b(?:limit|offset|fetch)\b/i.test(rest) ? query.slice(0, start) : query;
}

/** Counting stops at the limit, and is far quicker than writing the rows. */
async function checkSize(
  connection: DuckDBConnection,
  query: string,
  width: number,
  inputs: readonly Resource[],
): Promise<void> {
  const most = Math.floor(Math.min(mostCells(inputs), Number.MAX_SAFE_INTEGER) / width);
  const counted = await connection.runAndReadAll(
    `SELECT count(*) FROM (SELECT 1 FROM ${bracketed(unordered(query))} LIMIT ${most + 1})`,
  );
  if (Number(counted.value(0, 0)) <= most) return;
  const slip =
    'A join may lack its condition, or match on a field whose values repeat on both sides.';
  throw resultTooLarge(inputs, `over ${groupDigits(most)} rows of ${count(width, 'field')}`, slip);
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
  if (!/\w/.test(query.replace(LEXEMES, ''))) throw notOneQuery();
  await connection.extractStatements(query);
  // A null is the smallest value here, as it is in every other step.
  await connection.run("SET default_null_order = 'nulls_first_on_asc_last_on_desc'");
  const inputs = await offerInputs(connection, query, pkg, host);
  const [source, results] = await prepare(connection, query, inputs.isPlain);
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
