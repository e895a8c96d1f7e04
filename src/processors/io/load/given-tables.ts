import { DfsError, quote } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import { collectRows } from '../../../engine/steps/collect.js';
import { PACKAGE_FACTS, RESOURCE_FACTS } from '../../../formats/datapackage/file-facts.js';
import { inSchemaOrder } from '../../../formats/datapackage/fields.js';
import type { Found, FoundTable } from '../../../formats/found.js';
import { declaredFields } from '../../../schema/descriptor.js';
import { newResource } from '../../../table/resource.js';
import { isPlainObject, omit } from '../../../base/objects.js';
import { isRecords } from '../../../engine/steps/step.js';
import type { GivenPackage } from './source-param.js';

export async function givenTables(
  [descriptor, resources]: GivenPackage,
  host: Host,
): Promise<Found> {
  host.inputs.markUncacheable();
  const tables: FoundTable[] = [];
  // The rows of one resource may have to be read before those of the next are asked for.
  for await (const rows of resources) {
    const entry = descriptor.resources.at(tables.length);
    if (entry === undefined) break;
    const name = String(entry.name ?? `res_${tables.length + 1}`);
    if (!isRecords(rows)) throw new DfsError('no-rows', `expected the rows of ${quote(name)}`);
    const schema = isPlainObject(entry.schema) ? entry.schema : {};
    const meta = omit(entry, ['name', 'schema', ...RESOURCE_FACTS]);
    const collected = await collectRows(rows, { ...newResource(name, []), meta }, host);
    const resource = inSchemaOrder(collected, declaredFields(schema));
    tables.push({ name, read: () => Promise.resolve({ resource, schema, untyped: new Set() }) });
  }
  if (tables.length < descriptor.resources.length) {
    throw new DfsError(
      'no-rows',
      `the descriptor has ${descriptor.resources.length} resources, but rows came for ${tables.length}`,
    );
  }
  return { meta: omit(descriptor, ['resources', ...PACKAGE_FACTS]), tables };
}
