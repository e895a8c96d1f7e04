import { UsageError } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import { type ResourceSelector, selectResources } from '../../../params/resources.js';
import { engineOf } from '../../../formats/database/url.js';
import { findTables } from '../../../formats/find-tables.js';
import type { Found, FoundTable } from '../../../formats/found.js';
import { resolveLocation } from '../../../formats/sources/open.js';
import { Guesses } from '../../../schema/infer/guesses.js';
import type { Package } from '../../../table/package.js';
import { newResource } from '../../../table/resource.js';
import { type AddOptions, addTable } from './add-table.js';
import { findInCheckpoint } from './checkpoint-tables.js';
import type { LoadOptions } from './params.js';

function selectTables({ tables }: Found, selector: ResourceSelector): readonly FoundTable[] {
  // As in DataFlows, the option means nothing for a plain file.
  const isOneFile = tables.length === 1 && tables[0].source !== undefined;
  if (selector === undefined || tables.length === 0 || isOneFile) return tables;
  const resources = tables.map(({ name }) => newResource(name, []));
  const chosen = new Set(selectResources({ meta: {}, resources }, selector));
  return tables.filter((_, i) => chosen.has(resources[i]));
}

/** Adds the tables that `resources` selects. The package's own metadata outranks theirs. */
export async function addFound(
  pkg: Package,
  found: Found,
  options: AddOptions,
  host: Host,
  isAll = true,
): Promise<Package> {
  const tables = selectTables(found, options.resources);
  let result: Package = { ...pkg, meta: { ...found.meta, ...pkg.meta } };
  for (const table of tables)
    result = await addTable(result, table, options, host, isAll && tables.length === 1);
  return result;
}

/** `findTables` for a location that may also be a database. */
export async function findAnyTables(
  location: string,
  options: LoadOptions,
  host: Host,
  visit: (found: Found, isAll: boolean) => Promise<void>,
): Promise<void> {
  if (engineOf(location) !== undefined) {
    const { findInDatabase } = await import('../../../formats/database/read.js');
    return visit(findInDatabase(location, options, host), true);
  }
  if ((options.table ?? options.query ?? options.order_by) !== undefined) {
    throw new UsageError('bad-argument', '--table, --query and --order_by are for a database', {
      hint: 'Give its URL, such as sqlite:///file.db. To query a file, load it and use sql.',
    });
  }
  const saved = findInCheckpoint(location, host);
  return saved ? visit(saved, true) : findTables(location, options, host, visit);
}

/** Adds everything that the locations hold to the package. */
export async function loadInto(
  pkg: Package,
  locations: readonly string[],
  options: LoadOptions,
  host: Host,
): Promise<Package> {
  let result = pkg;
  const guesses = new Guesses();
  for (const location of locations) {
    await findAnyTables(resolveLocation(location, host), options, host, async (found, isAll) => {
      result = await addFound(
        result,
        found,
        { ...options, guesses },
        host,
        isAll && locations.length === 1,
      );
    });
  }
  for (const note of guesses.notes()) host.note(note);
  return result;
}
