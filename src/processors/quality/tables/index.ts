/** The tables that a call of `check` is about. */
import type { Host } from '../../../base/host.js';
import type { Properties } from '../../../base/objects.js';
import { type ResourceSelector, selectResources } from '../../../params/resources.js';
import { readObject } from '../../../formats/datapackage/descriptor.js';
import { withDistinctNames } from '../../../formats/datapackage/fields.js';
import { openSource } from '../../../formats/sources/open.js';
import type { Package } from '../../../table/package.js';
import { newResource } from '../../../table/resource.js';
import { toPlain } from '../../../values/plain.js';
import type { Draft, Overrides } from './draft.js';
import type { FileOptions } from './files.js';
import { RowPlaces } from './layout.js';
import { prepareTables } from './prepare.js';
import { problemOf } from './problems.js';
import type { CheckedTable } from './table.js';

export interface TableOptions extends FileOptions {
  readonly files?: readonly string[] | undefined;
  readonly resources: ResourceSelector;
  /** A descriptor, or where it is. */
  readonly schema?: string | Properties | undefined;
  readonly missing_values?: readonly string[] | undefined;
}

const NO_OVERRIDES: Overrides = { problems: [], markers: [] };

async function readOverrides(options: TableOptions, host: Host): Promise<Overrides> {
  const { schema: given, missing_values: markers = [] } = options;
  const faulty = (problem: Overrides['problems'][number]): Overrides => ({
    markers,
    problems: [problem],
  });
  if (given === undefined) return { markers, problems: [] };
  let schema = given;
  if (typeof schema === 'string') {
    const source = await openSource(schema, {}, host);
    try {
      schema = toPlain(await readObject(source, host)) as Properties;
    } catch (error) {
      return faulty(problemOf(error, 'schema-error'));
    }
  }
  if (!Array.isArray(schema.fields) || schema.fields.length === 0)
    return faulty({ code: 'schema-error', message: 'the schema has no list of "fields"' });
  try {
    return { schema: withDistinctNames(schema, host), markers, problems: [] };
  } catch (error) {
    return faulty(problemOf(error, 'schema-error'));
  }
}

function checkpointDrafts({ resources }: Package): Draft[] {
  return resources.map((resource) => ({
    name: resource.name,
    raw: { resource, untyped: new Set() },
    layout: new RowPlaces(0),
    problems: [],
    notes: [],
  }));
}

/** Tables that are not selected are prepared too, as foreign keys may refer to them. */
export async function tablesToCheck(
  pkg: Package,
  options: TableOptions,
  host: Host,
): Promise<CheckedTable[]> {
  const { files = [], resources } = options;
  const overrides = await readOverrides(options, host);
  const hasFiles = files.length > 0;
  const groups = hasFiles
    ? await (await import('./files.js')).readFiles(files, options, host)
    : [checkpointDrafts(pkg)];
  const drafts = groups.flat();
  const all = hasFiles ? drafts.map(({ name }) => newResource(name, [])) : pkg.resources;
  const selected = new Set(selectResources({ meta: {}, resources: all }, resources));
  const chosen = new Set(drafts.filter((_, i) => selected.has(all[i])));
  const tables = prepareTables(
    groups,
    (draft) => (chosen.has(draft) ? overrides : NO_OVERRIDES),
    host,
  );
  return tables.filter((_, i) => chosen.has(drafts[i]));
}
