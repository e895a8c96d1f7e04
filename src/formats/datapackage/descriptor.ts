/** Reading a descriptor, and checking as much of it as loading needs. */
import { readFileSync } from 'node:fs';
import { asDfsError, DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { isPlainObject, omit, type Properties } from '../../base/objects.js';
import { byteSize } from '../../base/words.js';
import { parseJson } from '../../values/json-read.js';
import { toPlain } from '../../values/plain.js';
import type { Value } from '../../values/value.js';
import { endingOf, stemOf } from '../file-name.js';
import { MAX_DESCRIPTOR_BYTES, pastLimit } from '../limits.js';
import type { Source } from '../reader.js';
import { openText } from '../text/decode.js';
import { PACKAGE_FACTS } from './file-facts.js';
import type { Home } from './home.js';

export interface ResourceEntry {
  readonly name: string;
  /** Without `data`. */
  readonly descriptor: Properties;
  /** Inline data, with its keys in order and its numbers as written. */
  readonly data: Value | undefined;
  /** Whether the `$schema` of the whole descriptor names version 2 of the standard. */
  readonly isVersion2: boolean;
}

export interface Contents {
  readonly meta: Properties;
  /** The descriptor without `resources`, and with the counts that `meta` leaves out. */
  readonly stated: Properties;
  readonly entries: readonly ResourceEntry[];
}

export function badPackage(message: string, hint?: string): DfsError {
  return new DfsError('bad-package', message, { hint });
}

export function pathsOf({ descriptor }: ResourceEntry): unknown[] {
  return [descriptor.path ?? descriptor.url ?? []].flat();
}

async function parseDescriptor(text: string, fileName: string): Promise<Value | undefined> {
  if (!['yaml', 'yml'].includes(endingOf(fileName))) return parseJson(text);
  return (await import('../yaml/parse.js')).parseYaml(text).at(0);
}

/** Any kind of descriptor, in JSON or, if the file's ending says so, in YAML. */
export async function readObject(source: Source, host: Host): Promise<Map<string, Value>> {
  try {
    const { path, start, end } = await openText(source, {}, host);
    if (end > MAX_DESCRIPTOR_BYTES) {
      throw pastLimit(`the descriptor is larger than ${byteSize(MAX_DESCRIPTOR_BYTES)}`);
    }
    const text = readFileSync(path).toString('utf8', start, end);
    const value = await parseDescriptor(text, source.fileName);
    if (value instanceof Map) return value;
    throw badPackage('expected a descriptor, which is an object of properties');
  } catch (error) {
    throw asDfsError(error).at(source.label);
  }
}

function entryOf(resource: Map<string, Value>, index: number, isVersion2: boolean): ResourceEntry {
  const descriptor = toPlain(
    new Map([...resource].filter(([key]) => key !== 'data')),
  ) as Properties;
  const { name, path } = descriptor;
  const fallback = typeof path === 'string' ? stemOf(path.replace(/\?.*|.*\//g, '')) : '';
  const chosen = (typeof name === 'string' && name) || fallback || `res_${index + 1}`;
  return { name: chosen, descriptor, data: resource.get('data') ?? undefined, isVersion2 };
}

export async function readContents({ descriptor }: Home, host: Host): Promise<Contents> {
  const root = await readObject(descriptor, host);
  const resources = root.get('resources');
  const isVersion2 = /\/profiles\/2\.\d+\//.test(String(root.get('$schema')));
  if (resources === undefined && (root.has('path') || root.has('data'))) {
    // The descriptor of a Data Resource is read as a package of that one resource.
    return { meta: {}, stated: {}, entries: [entryOf(root, 0, isVersion2)] };
  }
  if (!Array.isArray(resources)) {
    throw badPackage('the descriptor has no list of "resources"').at(descriptor.label);
  }
  root.delete('resources');
  const stated = toPlain(root) as Properties;
  const entries = resources.map((resource, index) => {
    if (resource instanceof Map) return entryOf(resource, index, isVersion2);
    const message = `resource ${index + 1} must be a JSON object, such as {"path": "data.csv"}`;
    throw badPackage(message).at(descriptor.label);
  });
  return { meta: omit(stated, PACKAGE_FACTS), stated, entries };
}

/** A `schema` or `dialect`, which may be written out or be the path of a file. */
export async function readPart(
  entry: ResourceEntry,
  key: string,
  home: Home,
  host: Host,
): Promise<Properties> {
  const part = entry.descriptor[key] ?? {};
  if (isPlainObject(part)) return part;
  if (typeof part === 'string')
    return toPlain(await readObject(await home.open(part), host)) as Properties;
  throw badPackage(`"${key}" must be a JSON object or a path`);
}
