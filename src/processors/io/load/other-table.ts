/** The second table of a step, which is a resource of the package or else a file. */
import { existsSync } from 'node:fs';
import { DfsError, quote } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import { count, quoteSome } from '../../../base/words.js';
import { EMPTY_PACKAGE, findResource, type Package } from '../../../table/package.js';
import { resourceNames, unknownResource } from '../../../table/package.js';
import type { Resource } from '../../../table/resource.js';
import type { LoadOptions } from './params.js';

const LOAD_FIRST = 'To read the file in another way, load it first and then name its resource.';

/** How a step reads its file. */
export interface OtherFile {
  readonly options: LoadOptions;
  /** The options of `load` that the user can give to the step. */
  readonly offered?: readonly string[];
}

/** What `load` says may name options which this step does not have. */
async function loadApart(
  location: string,
  { options, offered = [] }: OtherFile,
  host: Host,
): Promise<Package> {
  const needsLoad = (advice = ''): boolean =>
    [...advice.matchAll(/--(\w+)/g)].some(([, name]) => !offered.includes(name));
  const { loadInto } = await import('./load-into.js');
  const notes: string[] = [];
  try {
    return await loadInto(EMPTY_PACKAGE, [location], options, {
      ...host,
      note: (note) => notes.push(note),
    });
  } catch (error) {
    if (error instanceof DfsError && needsLoad(error.hint))
      error.hint = [error.hint, LOAD_FIRST].join('\n');
    throw error;
  } finally {
    for (const note of notes) host.note(note);
    if (notes.some(needsLoad)) host.note(LOAD_FIRST);
  }
}

/** A file is read as `load` reads it, and does not join the package. */
export async function otherTable(
  pkg: Package,
  name: string,
  host: Host,
  file: OtherFile,
): Promise<Resource> {
  const resource = findResource(pkg, name);
  if (resource !== undefined) return resource;
  if (/^\w[\w -]*$/.test(name) && name !== 'stdin' && !existsSync(name)) {
    throw unknownResource(name, pkg);
  }
  const loaded = await loadApart(name, file, host);
  const tables = resourceNames(loaded);
  if (tables.length === 1) return loaded.resources[0];
  const message = `${quote(name)} holds ${count(tables.length, 'table')}, not one: ${quoteSome(tables)}`;
  throw new DfsError('bad-argument', message, {
    hint: 'Load it first, and then name one of them.',
  });
}
