/** From a location to the tables in it: a file, the files of a glob or a zip, or a data package. */
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DfsError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { shellQuote } from '../base/words.js';
import { DESCRIPTOR, DESCRIPTOR_NAMES } from './datapackage/file-facts.js';
import { type Home, homeOf, zipHome } from './datapackage/home.js';
import { resourceNameOf } from './detect.js';
import type { Found, FoundTable } from './found.js';
import { readTable } from './read-table.js';
import type { Source } from './reader.js';
import {
  expandLocation,
  isHttp,
  openSource,
  type RemoteOptions,
  schemeOf,
} from './sources/open.js';
import { dataMembers, isArchive, withoutCompression } from './sources/unpack.js';
import type { Zip } from './sources/zip.js';

const PACKAGE_FORMAT = 'datapackage';

export interface FindOptions extends RemoteOptions {
  readonly format?: string | undefined;
  /** The one member of a zip to read. */
  readonly filename?: string | undefined;
}

function fileTable(source: Source, host: Host): FoundTable {
  return {
    name: resourceNameOf(source),
    source,
    read: (options) => readTable(source, options, host),
  };
}

async function inPackage(home: Home, host: Host): Promise<Found> {
  return (await import('./datapackage/find.js')).packageTables(home, host);
}

async function inZip(zip: Zip, options: FindOptions, host: Host): Promise<Found> {
  const wantsPackage = options.format === PACKAGE_FORMAT;
  const wantsFile = !wantsPackage && (options.filename ?? options.format) !== undefined;
  const home = wantsFile ? undefined : await zipHome(zip, options, host);
  if (home !== undefined) return inPackage(home, host);
  if (wantsPackage)
    throw new DfsError('bad-package', `${zip.source.label}: the zip has no ${DESCRIPTOR}`, {
      hint: 'To load the files in it, leave out --format.',
    });
  const tables: FoundTable[] = [];
  for (const name of dataMembers(zip, options.filename, host)) {
    tables.push(fileTable(await withoutCompression(await zip.extract(name, host), host), host));
  }
  return { meta: {}, tables };
}

/** A folder stands for its descriptor. */
function fileAt(location: string, { format }: FindOptions): string {
  if (isHttp(location) && format === PACKAGE_FORMAT)
    return location.replace(/^[^?#]*\/(?=$|\?)/, `$&${DESCRIPTOR}`);
  if (schemeOf(location) !== undefined || location === '-') return location;
  if (statSync(location, { throwIfNoEntry: false })?.isDirectory() !== true) return location;
  const descriptor = DESCRIPTOR_NAMES.map((name) => join(location, name)).find(existsSync);
  if (descriptor !== undefined) return descriptor;
  const hint = `To load the files in it: dfs load ${shellQuote(join(location, '*.csv'))}`;
  throw new DfsError('no-source', `${location}: the folder has no ${DESCRIPTOR}`, { hint });
}

/** Calls `visit` for each file that the location names. Its tables can be read until it returns. */
export async function findTables(
  location: string,
  options: FindOptions,
  host: Host,
  visit: (found: Found, isAll: boolean) => Promise<void>,
): Promise<void> {
  const locations = await expandLocation(location, options, host);
  const isAll = locations.length === 1;
  for (const each of locations) {
    const file = fileAt(each, options);
    const source = await withoutCompression(await openSource(file, options, host), host);
    const fileName = source.fileName.toLowerCase();
    const isDescriptor = DESCRIPTOR_NAMES.some((name) => fileName.endsWith(name));
    if (isArchive(source, options.format)) {
      const { withZip } = await import('./sources/zip.js');
      await withZip(source, async (zip) => visit(await inZip(zip, options, host), isAll));
    } else if (
      options.format === PACKAGE_FORMAT ||
      (isDescriptor && options.format === undefined)
    ) {
      await visit(await inPackage(homeOf(source, file, options, host), host), isAll);
    } else await visit({ meta: {}, tables: [fileTable(source, host)] }, isAll);
  }
}
