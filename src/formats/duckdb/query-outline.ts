/** What a query reads, from DuckDB's own parse of it. Names are in lower case. */
import type { DuckDBConnection } from '@duckdb/node-api';
import { isPlainObject, type Properties } from '../../base/objects.js';

export interface QueryOutline {
  /** Whether it is one SELECT whose columns are known before it runs. */
  readonly isPlain: boolean;
  /** Whether it joins, unpivots or generates rows without then grouping them, and reads no file. */
  readonly mayMultiplyRows: boolean;
  /** The tables that it reads, in order. */
  readonly tables: readonly string[];
  /** Every name in it, or undefined if it may read columns that it does not name. */
  readonly names: ReadonlySet<string> | undefined;
  /** For each `AS name`, the column that it renames, or null if it is computed. */
  readonly aliases: ReadonlyMap<string, string | null>;
  /** The columns that it names, even if it reads others through `*`. */
  readonly mentioned: ReadonlySet<string>;
  /** The columns that it orders, groups or compares as they are, outside any function. */
  readonly compared: ReadonlySet<string>;
  /** The columns that it sorts upward without saying NULLS FIRST or NULLS LAST. */
  readonly ascending: ReadonlySet<string>;
}

function nodesOf(tree: unknown, nodes: Properties[] = []): Properties[] {
  if (isPlainObject(tree)) nodes.push(tree);
  if (typeof tree === 'object')
    for (const child of Object.values(tree ?? {})) nodesOf(child, nodes);
  return nodes;
}

const lower = (name: unknown): string => String(name).toLowerCase();

function columnOf(node: Properties): string | null {
  return Array.isArray(node.column_names) ? lower(node.column_names.at(-1)) : null;
}

/** `*`, `#2`, `NATURAL JOIN`, `t(a, b)`, `SUMMARIZE t` and the like. */
function readsUnnamed(node: Properties): boolean {
  const renames = Array.isArray(node.column_name_alias) && node.column_name_alias.length > 0;
  const kinds: unknown[] = ['STAR', 'POSITIONAL_REFERENCE', 'PIVOT', 'SHOW_REF'];
  return renames || node.ref_type === 'NATURAL' || kinds.includes(node.type);
}

/** Functions that make rows out of nothing. Any other table function may read a file of any size. */
const GENERATORS = ['range', 'generate_series', 'unnest', 'repeat', 'repeat_row'];

function isGenerator(node: Properties): boolean {
  const call = node.type === 'TABLE_FUNCTION' ? node.function : undefined;
  return isPlainObject(call) && GENERATORS.includes(lower(call.function_name));
}

function addsRows(node: Properties): boolean {
  const isUnnest = lower(node.function_name) === 'unnest';
  return node.type === 'JOIN' || node.type === 'PIVOT' || isUnnest || isGenerator(node);
}

function mayMultiplyRows(nodes: readonly Properties[], known: readonly string[]): boolean {
  const isFile = (name: string): boolean => name.includes('.') && !known.includes(name);
  const readsMore = nodes.some(
    (node) =>
      (node.type === 'TABLE_FUNCTION' && !isGenerator(node)) || isFile(lower(node.table_name)),
  );
  const outermost = nodes.find((node) => lower(node.type).endsWith('_node'));
  const groups = outermost?.group_expressions;
  const isGrouped = Array.isArray(groups) && groups.length > 0;
  return !readsMore && !isGrouped && nodes.some(addsRows);
}

function aliasesOf(nodes: readonly Properties[]): Map<string, string | null> {
  const aliases = new Map<string, string | null>();
  for (const node of nodes) {
    if (node.class === undefined || !node.alias) continue;
    const alias = lower(node.alias);
    aliases.set(alias, aliases.has(alias) ? null : columnOf(node));
  }
  return aliases;
}

function namesOf(expressions: readonly unknown[]): Set<string> {
  return new Set(expressions.filter(isPlainObject).flatMap((node) => columnOf(node) ?? []));
}

/** What a node of the parse orders, groups or compares. */
function comparedIn(node: Properties): unknown[] {
  if (node.class === 'COMPARISON') return [node.left, node.right];
  const using = [node.using_columns ?? []].flat().map((name) => ({ column_names: [name] }));
  return [node.null_order ? node.expression : [], node.group_expressions, using].flat();
}

function sortsNullsByDefault(node: Properties): boolean {
  return node.null_order === 'ORDER_DEFAULT' && node.type !== 'DESCENDING';
}

/** For a query that DuckDB cannot outline, as with `PIVOT`: the tables whose names are in it. */
function outlineOfText(query: string, known: readonly string[]): QueryOutline {
  const words = [...query.matchAll(/"((?:[^"]|"")*)"|[\p{L}\p{N}_$]+/gu)];
  const names = words.map(([word, quoted]) => lower(quoted?.replaceAll('""', '"') ?? word));
  const tables = [...new Set(names)].filter((name) => known.includes(name));
  return {
    isPlain: false,
    mayMultiplyRows: false,
    tables,
    names: undefined,
    aliases: new Map(),
    mentioned: new Set(names),
    compared: new Set(),
    ascending: new Set(),
  };
}

export async function outlineQuery(
  connection: DuckDBConnection,
  query: string,
  known: readonly string[],
): Promise<QueryOutline> {
  const parsed = await connection.runAndReadAll('SELECT json_serialize_sql($1::VARCHAR)', [query]);
  const tree = JSON.parse(parsed.value(0, 0) as string) as Properties;
  if (tree.error === true) return outlineOfText(query, known);
  const nodes = nodesOf(tree);
  const sources = nodes.filter((node) => node.table_name);
  const tables = [...new Set(sources.map((node) => lower(node.table_name)))];
  const rowNames = new Set(sources.flatMap((node) => [lower(node.table_name), lower(node.alias)]));
  // A table's name in the place of a column stands for the whole row.
  const readsAll = nodes.some((node) => readsUnnamed(node) || rowNames.has(columnOf(node) ?? '\0'));
  const names = nodes.flatMap((node) => [node.column_names ?? [], node.using_columns ?? []].flat());
  return {
    isPlain: (tree.statements as unknown[]).length === 1,
    mayMultiplyRows: mayMultiplyRows(nodes, known),
    tables: tables.filter((name) => known.includes(name)),
    names: readsAll ? undefined : new Set(names.map(lower)),
    aliases: aliasesOf(nodes),
    mentioned: new Set(names.map(lower)),
    compared: namesOf(nodes.flatMap(comparedIn)),
    ascending: namesOf(nodes.filter(sortsNullsByDefault).map((node) => node.expression)),
  };
}
