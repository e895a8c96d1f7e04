import { asDfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { omit, type Properties } from '../../base/objects.js';
import { declaredFields } from '../../schema/descriptor.js';
import { declaredMarkers, markMissing } from '../../schema/missing.js';
import type { Resource } from '../../table/resource.js';
import type { RawTable, ReadOptions } from '../reader.js';
import { readPart, type ResourceEntry } from './descriptor.js';
import { checkMatch, inSchemaOrder, withAnyAsRead } from './fields.js';
import { withDeclaredNames, withDistinctNames } from './fields.js';
import { RESOURCE_FACTS } from './file-facts.js';
import type { Home } from './home.js';
import { statedFormat } from './resource-format.js';
import { withDeclaredGeometry, withOwnFields } from './restore.js';
import { readRows } from './rows.js';
import { sourcesOf } from './sources.js';

function withNulls(resource: Resource, markersOf: (name: string) => string[]): Resource {
  const width = resource.columns.length;
  const columns = resource.columns.map((each) =>
    markMissing(each, markersOf(each.field.name), width),
  );
  return { ...resource, columns };
}

/** Inline text was decoded with the descriptor, so `encoding` no longer applies to it. */
function statedEncoding({ descriptor: { encoding }, data }: ResourceEntry): string | undefined {
  return typeof encoding === 'string' && encoding !== '' && data === undefined
    ? encoding
    : undefined;
}

async function readEntry(
  entry: ResourceEntry,
  home: Home,
  given: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const notes = { note: (message: string): void => host.note(`${entry.name}: ${message}`) };
  const isChecked = given.watcher !== undefined;
  const stated = withOwnFields(await readPart(entry, 'schema', home, host));
  const schema = withDistinctNames(omit(stated, ['$schema']), notes);
  const fields = declaredFields(schema);
  const lacksEmpty = (field: Properties): boolean => !declaredMarkers(field, schema).includes('');
  const keepEmptyText = new Set(fields.filter(lacksEmpty).map(({ name }) => name));
  const { table, group, dialect } = await readRows(
    {
      dialect: await readPart(entry, 'dialect', home, host),
      sources: await sourcesOf(entry, home, isChecked, host),
      names: fields.map(({ name }) => name),
      options: {
        format: statedFormat(entry),
        encoding: given.encoding ?? statedEncoding(entry),
        delimiter: given.delimiter,
        emptyIsText: keepEmptyText.size > 0,
        limit_rows: given.limit_rows,
        skip_repeated_headers: given.skip_repeated_headers,
        onBadRow: given.onBadRow,
        watcher: given.watcher,
      },
    },
    host,
  );
  const named = withDeclaredNames(withDeclaredGeometry(table.resource, fields), fields);
  // Records have no order of fields and may leave some out. An empty file has no header to match.
  const hasHeader = group !== 'structured' && named.columns.length > 0;
  const ordered =
    hasHeader && named.columns.length < fields.length ? named : inSchemaOrder(named, fields);
  // `check` reports every mismatch itself.
  if (!isChecked)
    checkMatch(hasHeader ? named : ordered, { ...schema, ...given.override_schema }, notes);
  const resource = withNulls(ordered, (name) => [
    ...(keepEmptyText.size > 0 && !keepEmptyText.has(name) ? [''] : []),
    ...(typeof dialect.nullSequence === 'string' ? [dialect.nullSequence] : []),
  ]);
  const meta = omit(entry.descriptor, ['name', 'schema', ...RESOURCE_FACTS]);
  return {
    ...table,
    resource: { ...resource, name: entry.name, meta },
    untyped: fields.length > 0 ? new Set() : table.untyped,
    schema: { ...schema, fields: withAnyAsRead(fields, resource, entry.isVersion2) },
  };
}

/** One resource of a package, with its schema not yet applied. */
export async function readResource(
  entry: ResourceEntry,
  home: Home,
  given: ReadOptions,
  host: Host,
): Promise<RawTable> {
  try {
    return await readEntry(entry, home, given, host);
  } catch (error) {
    throw asDfsError(error).at(`resource ${quote(entry.name)}`);
  }
}
