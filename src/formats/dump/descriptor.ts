/** The descriptor of a package as it was written. */
import { createHash } from 'node:crypto';
import { getOwn, isPlainObject, omit, type Properties } from '../../base/objects.js';
import { type Package, resourceDescriptor } from '../../table/package.js';
import { stringifyJson } from '../../values/json-write.js';
import { PACKAGE_FACTS, RESOURCE_FACTS } from '../datapackage/file-facts.js';
import { validName } from './names.js';
import { portableField } from './portable.js';
import type { FileFacts, Prepared } from './resource-file.js';
import { version1Metadata, version1Schema } from './version-1.js';

const DEFAULT_KEYS = { rowcount: 'count_of_rows', bytes: 'bytes', hash: 'hash' };

type Counter = keyof typeof DEFAULT_KEYS;
type Level = 'datapackage' | 'resource';
export type DumpTotals = Readonly<Record<Counter, number | string>>;

/** Where each count goes: a key, `a.b` for one inside an object, or null for nowhere. */
export type Counters = Partial<Record<`${Level}-${Counter}`, string | null | undefined>>;

export interface WrittenFile extends Prepared, FileFacts {
  readonly format: string;
  /** Within the package. */
  readonly path: string;
}

function withKey(target: unknown, [key, ...rest]: readonly string[], value: unknown): Properties {
  const object = isPlainObject(target) ? target : {};
  return {
    ...object,
    [key]: rest.length === 0 ? value : withKey(getOwn(object, key), rest, value),
  };
}

function withCounts(
  target: Properties,
  level: Level,
  totals: DumpTotals,
  counters: Counters,
): Properties {
  return (Object.keys(DEFAULT_KEYS) as Counter[]).reduce((result, counter) => {
    const key = counters[`${level}-${counter}`];
    if (key === null) return result;
    return withKey(result, (key ?? DEFAULT_KEYS[counter]).split('.'), totals[counter]);
  }, target);
}

function describeFile(file: WrittenFile): Properties {
  const { resource, writer, path, format } = file;
  const meta = {
    path,
    profile: 'tabular-data-resource',
    format,
    mediatype: writer.mediatype,
    encoding: 'write' in writer ? 'utf-8' : undefined,
    ...writer.describe?.(file.options),
    ...version1Metadata(omit(resource.meta, RESOURCE_FACTS)),
  };
  const columns = resource.columns.map(({ field, data }) => ({
    field: portableField(field),
    data,
  }));
  return resourceDescriptor({
    ...resource,
    meta,
    columns,
    schema: version1Schema(resource.schema),
  });
}

export function describePackage(
  { meta }: Package,
  files: readonly WrittenFile[],
  counters: Counters,
): { descriptor: Properties; totals: DumpTotals } {
  const resources = files.map((file) => {
    const totals = { rowcount: file.resource.rowCount, bytes: file.bytes, hash: file.hash };
    return withCounts(describeFile(file), 'resource', totals, counters);
  });
  const name = String(meta.name ?? 'unnamed');
  const own = {
    ...version1Metadata(omit(meta, PACKAGE_FACTS)),
    ...(name !== validName(name) && { name: validName(name), title: meta.title ?? name }),
    profile: 'data-package',
  };
  const content = stringifyJson([own, resources, files.map(({ hash }) => hash)]);
  const totals = {
    rowcount: files.reduce((sum, { resource }) => sum + resource.rowCount, 0),
    bytes: files.reduce((sum, { bytes }) => sum + bytes, 0),
    hash: createHash('md5').update(content).digest('hex'),
  };
  return { descriptor: { ...withCounts(own, 'datapackage', totals, counters), resources }, totals };
}
