/** Reads the files of a resource as its dialect says. The schema is applied later. */
import type { Host } from '../../base/host.js';
import type { Properties } from '../../base/objects.js';
import { quoteList } from '../../base/suggest.js';
import { stackByName } from '../../schema/stack.js';
import { findColumn, withColumns } from '../../table/resource.js';
import { detectFormat } from '../detect.js';
import { startOf } from '../file-start.js';
import { readTable } from '../read-table.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { badPackage } from './descriptor.js';
import { checkDialect, optionsOf, type PackageDialect } from './dialect.js';
import { inSchemaOrder } from './fields.js';
import { defaultDelimiter, splitsHeader, withHeaderRows } from './layout.js';
import { joinParts } from './parts.js';
import { type FormatGroup, groupOf } from './resource-format.js';

export interface ResourceToRead {
  readonly sources: readonly Source[];
  /** As the descriptor has it. */
  readonly dialect: Properties;
  /** Those of the schema's fields. */
  readonly names: readonly string[];
  /** What the user and the rest of the descriptor add to the dialect. */
  readonly options: ReadOptions;
}

export interface ResourceRows {
  readonly table: RawTable;
  readonly group: FormatGroup;
  readonly dialect: PackageDialect;
}

async function readSqlite(
  { path }: Source,
  { table }: PackageDialect,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  if (!table) throw badPackage('the data is a SQLite database, but the dialect names no "table"');
  const { findInDatabase } = await import('../database/read.js');
  const { tables } = findInDatabase(`sqlite:///${encodeURIComponent(path)}`, { table }, host);
  return tables[0].read(options);
}

function withItemKeys(table: RawTable, { itemKeys, itemType }: PackageDialect): RawTable {
  const { resource } = table;
  if (!itemKeys?.length || itemType === 'array') return table;
  const keys = [...new Set(itemKeys)];
  const present = keys.flatMap((key) => findColumn(resource, key) ?? []);
  if (present.length === 0 && resource.rowCount > 0)
    throw badPackage(`no row has any of the itemKeys ${quoteList(keys)}`);
  const fields = keys.map((name) => ({ name }));
  return { ...table, resource: inSchemaOrder(withColumns(resource, present), fields) };
}

async function readDelimited(
  { sources, names, dialect: stated }: ResourceToRead,
  dialect: PackageDialect,
  format: string,
  given: ReadOptions,
  host: Host,
): Promise<RawTable> {
  let [source] = sources;
  const delimiter = given.delimiter ?? defaultDelimiter(format);
  let options: ReadOptions = { ...given, delimiter };
  if (sources.length > 1) {
    source = await joinParts(sources, dialect, { ...options, delimiter }, host);
    options = { ...options, encoding: 'utf-8' };
  }
  const isUndescribed = names.length === 0 && Object.keys(stated).length === 0;
  const mayBeOther = given.delimiter === undefined && (names.length > 1 || isUndescribed);
  if (mayBeOther && !(await splitsHeader(source, options, dialect, host)))
    options = { ...options, delimiter: undefined };
  return readTable(source, await withHeaderRows(source, options, dialect, names, host), host);
}

export async function readRows(reading: ResourceToRead, host: Host): Promise<ResourceRows> {
  const { sources, names, options: given } = reading;
  const isSqlite = startOf(sources[0]).startsWith('SQLite format 3');
  const format = given.format ?? detectFormat(sources[0]).format;
  const group = isSqlite ? 'other' : groupOf(format);
  const dialect = checkDialect(reading.dialect, group);
  const delimiter = given.delimiter ?? dialect.delimiter ?? undefined;
  const options = { ...optionsOf(dialect, group, names), ...given, delimiter };
  if (group === 'delimited')
    return { table: await readDelimited(reading, dialect, format, options, host), group, dialect };
  // In the other formats, each part is a whole document with its own header.
  const tables: RawTable[] = [];
  for (const source of sources) {
    const own = await withHeaderRows(source, options, dialect, names, host);
    tables.push(
      isSqlite ? await readSqlite(source, dialect, own, host) : await readTable(source, own, host),
    );
  }
  const resources = tables.map(({ resource }) => resource);
  const table = tables.length > 1 ? { ...tables[0], resource: stackByName(resources) } : tables[0];
  return { table: withItemKeys(table, dialect), group, dialect };
}
