import { asDfsError, quote } from '../../base/errors.js';
import { type Host, NO_PROGRESS } from '../../base/host.js';
import { omit, type Properties } from '../../base/objects.js';
import { declaredFields } from '../../schema/descriptor.js';
import { declaredMarkers, markMissing } from '../../schema/missing.js';
import type { Resource } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import { endingOf } from '../detect.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { findFormat } from '../readers.js';
import { spool } from '../sources/spool.js';
import { isArchive, withoutCompression } from '../sources/unpack.js';
import { badPackage, readPart, type ResourceEntry } from './descriptor.js';
import { checkDialect, optionsOf } from './dialect.js';
import { inSchemaOrder, withDeclaredNames } from './fields.js';
import { RESOURCE_FACTS } from './file-facts.js';
import type { Home } from './home.js';
import { mismatchOf } from './integrity.js';
import { readParts } from './parts.js';
import { withDeclaredGeometry, withOwnFields } from './restore.js';

export function pathsOf({ descriptor }: ResourceEntry): unknown[] {
  return [descriptor.path ?? descriptor.url ?? []].flat();
}

/** The format that the descriptor states, if it is one that can be read. */
function statedFormat({ descriptor, data }: ResourceEntry): string | undefined {
  if (data !== undefined && typeof data !== 'string') return 'json';
  const { format, mediatype } = descriptor;
  return findFormat(String(format ?? String(mediatype).replace(/.*\//, '')));
}

/** A package may also list documents, images and the like. */
export function isTable(entry: ResourceEntry): boolean {
  const { schema, dialect, format } = entry.descriptor;
  if (schema !== undefined || dialect !== undefined) return true;
  if (entry.data instanceof Map) return false;
  const ending = endingOf(String(pathsOf(entry).at(0) ?? '').replace(/\?.*|\.gz$/gi, ''));
  return (statedFormat(entry) ?? findFormat(ending)) !== undefined || (!format && ending === '');
}

async function unpacked(file: Source, format: string | undefined, host: Host): Promise<Source> {
  const source = await withoutCompression(file, host);
  if (!isArchive(source, format)) return source;
  const { withZip } = await import('../sources/zip.js');
  return withZip(source, (zip) => {
    if (zip.names.length === 1) return zip.extract(zip.names[0], host);
    throw badPackage(`${source.label}: a zipped resource must hold one file`);
  });
}

/** @param isWatched Whether `check` is reading, which compares the size and the hash itself. */
async function sourcesOf(
  entry: ResourceEntry,
  home: Home,
  isWatched: boolean,
  host: Host,
): Promise<Source[]> {
  const { data } = entry;
  if (data !== undefined) {
    const text = typeof data === 'string' ? data : stringifyJson(data);
    return [
      { path: await spool([Buffer.from(text)], NO_PROGRESS), label: 'data', fileName: 'data.csv' },
    ];
  }
  const files: Source[] = [];
  for (const path of pathsOf(entry)) {
    if (typeof path !== 'string') throw badPackage('"path" must be text or a list of texts');
    files.push(await home.open(path));
  }
  if (files.length === 0) throw badPackage('there is neither a "path" nor "data"');
  const paths = files.map(({ path }) => path);
  const mismatch = isWatched ? undefined : mismatchOf(entry.descriptor, paths);
  if (mismatch !== undefined)
    host.note(`${files[0].label}: ${mismatch}. It was edited, or a dump or a copy broke off`);
  const sources: Source[] = [];
  for (const file of files) sources.push(await unpacked(file, statedFormat(entry), host));
  return sources;
}

function withNulls(resource: Resource, markersOf: (name: string) => string[]): Resource {
  const width = resource.columns.length;
  const columns = resource.columns.map((each) =>
    markMissing(each, markersOf(each.field.name), width),
  );
  return { ...resource, columns };
}

async function readEntry(
  entry: ResourceEntry,
  home: Home,
  given: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const schema = withOwnFields(await readPart(entry, 'schema', home, host));
  const dialect = checkDialect(await readPart(entry, 'dialect', home, host));
  const fields = declaredFields(schema);
  const lacksEmpty = (field: Properties): boolean => !declaredMarkers(field, schema).includes('');
  const textual = new Set(fields.filter(lacksEmpty).map(({ name }) => name));
  const { encoding } = entry.descriptor;
  const options: ReadOptions = {
    ...optionsOf(
      dialect,
      fields.map(({ name }) => name),
    ),
    format: statedFormat(entry),
    encoding:
      given.encoding ?? (typeof encoding === 'string' && !entry.data ? encoding : undefined),
    emptyIsText: textual.size > 0,
    limit_rows: given.limit_rows,
    onBadRow: given.onBadRow,
    watcher: given.watcher,
  };
  const sources = await sourcesOf(entry, home, given.watcher !== undefined, host);
  const table = await readParts(sources, options, host);
  const named = withDeclaredNames(withDeclaredGeometry(table.resource, fields), fields);
  const isDelimited = table.delimiter !== undefined && named.columns.length > 0;
  const ordered =
    isDelimited && named.columns.length < fields.length ? named : inSchemaOrder(named, fields);
  const resource = withNulls(ordered, (name) => [
    ...(textual.size > 0 && !textual.has(name) ? [''] : []),
    ...(typeof dialect.nullSequence === 'string' ? [dialect.nullSequence] : []),
  ]);
  const meta = omit(entry.descriptor, ['name', 'schema', ...RESOURCE_FACTS]);
  return {
    ...table,
    resource: { ...resource, name: entry.name, meta },
    untyped: fields.length > 0 ? new Set() : table.untyped,
    schema: omit(schema, ['$schema']),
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
