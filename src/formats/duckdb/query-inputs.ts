import type { DuckDBConnection } from '@duckdb/node-api';
import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { aliasOf, type Package, resourceNames } from '../../table/package.js';
import { fieldNames, type Resource } from '../../table/resource.js';
import { sqlName } from './connection.js';
import { intervalType } from './intervals.js';
import { comparisonNotes } from './query-notes.js';
import { outlineQuery, type QueryOutline } from './query-outline.js';
import { sqlTypeOf } from './sql-types.js';
import { distinctNames, type DuckColumn, typedQuery } from './tables.js';

export interface QueryInputs extends Pick<QueryOutline, 'isPlain' | 'mayMultiplyRows' | 'aliases'> {
  readonly resources: readonly Resource[];
  readonly columns: readonly DuckColumn[];
}

/** The names by which SQL knows these. The user is told of each that is not its own. */
function sqlNames(names: readonly string[], noun: string, host: Host): string[] {
  const distinct = distinctNames(names);
  for (const [i, name] of distinct.entries()) {
    if (name === names[i]) continue;
    host.note(`${noun} ${quote(names[i])} is ${quote(name)} in SQL, where names ignore case`);
  }
  return distinct;
}

function columnsOf(resource: Resource, wanted: QueryOutline['names'], host: Host): DuckColumn[] {
  return sqlNames(fieldNames(resource), 'field', host).flatMap((name, i) => {
    if (wanted?.has(name.toLowerCase()) === false) return [];
    const column = resource.columns[i];
    const type = column.field.type === 'duration' ? intervalType(column) : sqlTypeOf(column);
    if (type.shortfall !== undefined) {
      const effect = type.name === 'DOUBLE' ? 'rounded to about 16 digits' : 'text';
      host.note(`field ${quote(name)} is ${effect} in SQL, because it holds ${type.shortfall}`);
    }
    return [{ name, type, column }];
  });
}

/** Each resource under its name, and after those under its alias, if it has one that is free. */
function namedTables(pkg: Package, host: Host): { name: string; resource: Resource }[] {
  const names = sqlNames(resourceNames(pkg), 'resource', host);
  const tables = pkg.resources.map((resource, i) => ({ name: names[i], resource }));
  for (const resource of pkg.resources) {
    const alias = aliasOf(pkg, resource);
    const isTaken = tables.some(({ name }) => name.toLowerCase() === alias?.toLowerCase());
    if (alias !== undefined && !isTaken) tables.push({ name: alias, resource });
  }
  return tables;
}

/** Makes a view of each resource that the query reads, with the columns that it needs. */
export async function offerInputs(
  connection: DuckDBConnection,
  query: string,
  pkg: Package,
  host: Host,
): Promise<QueryInputs> {
  const offered = namedTables(pkg, host);
  const known = offered.map(({ name }) => name.toLowerCase());
  const { tables, names, ...outline } = await outlineQuery(connection, query, known);
  const used = tables.map((name) => offered[known.indexOf(name)]);
  const columns: DuckColumn[] = [];
  for (const { name, resource } of used) {
    const own = columnsOf(resource, names, host);
    for (const note of own.flatMap((each) => comparisonNotes(each, outline))) host.note(note);
    const rows = typedQuery(connection, own, resource.rowCount);
    await connection.run(`CREATE VIEW ${sqlName(name)} AS ${rows}`);
    columns.push(...own);
  }
  return { ...outline, resources: used.map(({ resource }) => resource), columns };
}
