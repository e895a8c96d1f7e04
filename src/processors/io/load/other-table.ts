/** The second table of a step, which is a resource of the package or else a file. */
import { existsSync } from 'node:fs';
import { DfsError, quote } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import { count, quoteSome } from '../../../base/words.js';
import { EMPTY_PACKAGE, findResource, type Package } from '../../../table/package.js';
import { resourceNames, unknownResource } from '../../../table/package.js';
import type { Resource } from '../../../table/resource.js';
import type { LoadOptions } from './params.js';

/** A file is read as `load` reads it, and does not join the package. */
export async function otherTable(
  pkg: Package,
  name: string,
  host: Host,
  options: LoadOptions = {},
): Promise<Resource> {
  const resource = findResource(pkg, name);
  if (resource !== undefined) return resource;
  if (/^\w[\w -]*$/.test(name) && name !== 'stdin' && !existsSync(name)) {
    throw unknownResource(name, pkg);
  }
  const { loadInto } = await import('./load-into.js');
  const loaded = await loadInto(EMPTY_PACKAGE, [name], options, host);
  const tables = resourceNames(loaded);
  if (tables.length === 1) return loaded.resources[0];
  const message = `${quote(name)} holds ${count(tables.length, 'table')}, not one: ${quoteSome(tables)}`;
  throw new DfsError('bad-argument', message, {
    hint: 'Load it first, and then name one of them.',
  });
}
