/** The files that hold the data of a resource, fetched and unpacked. */
import { type Host, NO_PROGRESS } from '../../base/host.js';
import { stringifyJson } from '../../values/json-write.js';
import type { Value } from '../../values/value.js';
import type { Source } from '../reader.js';
import { spool } from '../sources/spool.js';
import { isArchive, withoutCompression } from '../sources/unpack.js';
import { badPackage, pathsOf, type ResourceEntry } from './descriptor.js';
import type { Home } from './home.js';
import { mismatchOf } from './integrity.js';
import { statedFormat } from './resource-format.js';

async function unpacked(file: Source, entry: ResourceEntry, host: Host): Promise<Source> {
  const source = await withoutCompression(file, host);
  if (!isArchive(source, statedFormat(entry))) return source;
  const { withZip } = await import('../sources/zip.js');
  const { innerpath } = entry.descriptor;
  return withZip(source, (zip) => {
    // Frictionless' own tools name the file within a zip by `innerpath`.
    if (typeof innerpath === 'string' && innerpath !== '') return zip.extract(innerpath, host);
    if (zip.names.length === 1) return zip.extract(zip.names[0], host);
    throw badPackage(`${source.label}: a zipped resource must hold one file`);
  });
}

async function inlineSource(data: Value, encoding: unknown): Promise<Source> {
  const text = typeof data === 'string' ? data : stringifyJson(data);
  const isBase64 = typeof data === 'string' && String(encoding).toLowerCase() === 'base64';
  if (isBase64 && !/^[\w+/\s-]*[=\s]*$/.test(text)) throw badPackage('"data" is not Base64');
  const path = await spool([Buffer.from(text, isBase64 ? 'base64' : 'utf8')], NO_PROGRESS);
  return { path, label: 'data', fileName: 'data.csv', isInline: true };
}

/** @param isChecked Whether `check` is reading, which compares the size and the hash itself. */
export async function sourcesOf(
  entry: ResourceEntry,
  home: Home,
  isChecked: boolean,
  host: Host,
): Promise<Source[]> {
  const paths = pathsOf(entry);
  if (entry.data !== undefined) {
    if (paths.length > 0) host.note(`${entry.name}: read its "data" and passed over its "path"`);
    return [await inlineSource(entry.data, entry.descriptor.encoding)];
  }
  if (paths.length === 0) throw badPackage('there is neither a "path" nor "data"');
  const files: Source[] = [];
  for (const path of paths) {
    if (typeof path !== 'string') throw badPackage('"path" must be text or a list of texts');
    files.push(await home.open(path));
  }
  const localPaths = files.map(({ path }) => path);
  const mismatch = isChecked ? undefined : mismatchOf(entry.descriptor, localPaths);
  if (mismatch !== undefined)
    host.note(`${files[0].label}: ${mismatch}. It was edited, or a dump or a copy broke off`);
  const sources: Source[] = [];
  for (const file of files) sources.push(await unpacked(file, entry, host));
  return sources;
}
