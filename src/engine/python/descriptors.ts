/** A package's descriptor as datapackage-pipelines has it, and back. */
import { asDfsError, quote } from '../../base/errors.js';
import { isPlainObject, omit, type Properties } from '../../base/objects.js';
import { plainField } from '../../schema/caster.js';
import { withPlainConstraints } from '../../schema/constraints/index.js';
import { checkField } from '../../schema/descriptor.js';
import { constantColumn } from '../../table/column-writer.js';
import type { Field } from '../../table/field.js';
import type { Package } from '../../table/package.js';
import { newResource, type Resource } from '../../table/resource.js';
import { parsePlainJson } from '../../values/plain.js';
import { checkDescriptor } from '../steps/conform.js';
import {
  describePackage,
  type PackageDescriptor,
  type ResourceDescriptor,
} from '../steps/package-view.js';

const STREAMING = 'dpp:streaming';

/** What Python's libraries fill in when they read a descriptor. */
const DEFAULT_PROFILES: readonly unknown[] = ['data-package', 'data-resource'];

/** Python's libraries need each resource to have a path, and to say that its rows follow. */
export function descriptorForPython(pkg: Package): PackageDescriptor {
  const descriptor = describePackage(pkg);
  const resources = descriptor.resources.map((resource) => ({
    ...resource,
    path: resource.path ?? `${resource.name}.csv`,
    [STREAMING]: true,
  }));
  return { ...descriptor, resources };
}

/** A resource that is only listed may have no schema. */
export function readReturnedDescriptor(json: string): PackageDescriptor {
  const descriptor = parsePlainJson(json) as Properties;
  const { resources = [] } = descriptor;
  const withSchema = (each: unknown): unknown =>
    isPlainObject(each) ? { ...each, schema: { fields: [], ...(each.schema as object) } } : each;
  return checkDescriptor({
    ...descriptor,
    resources: Array.isArray(resources) ? resources.map(withSchema) : resources,
  });
}

function withoutDefaultProfile(meta: Properties, before: Properties | undefined): Properties {
  const isFilledIn = before?.profile === undefined && DEFAULT_PROFILES.includes(meta.profile);
  return isFilledIn ? omit(meta, ['profile']) : meta;
}

export function returnedMeta(descriptor: PackageDescriptor, before: Package): Properties {
  return withoutDefaultProfile(omit(descriptor, ['resources']), before.meta);
}

/** The fields as the step declares them, with the formats that their text is written in. */
export function returnedFields({ name, schema }: ResourceDescriptor): Field[] {
  try {
    return schema.fields.map((field) => checkField({ ...field, type: field.type ?? 'string' }));
  } catch (error) {
    throw asDfsError(error).at(`the descriptor of ${quote(name)}`);
  }
}

/** The resource that the descriptor describes, with no rows yet. */
export function emptyResourceOf(given: ResourceDescriptor, before: Resource | undefined): Resource {
  const data = constantColumn(null, 0);
  const columns = returnedFields(given).map((field) => ({
    field: plainField(withPlainConstraints(field)),
    data,
  }));
  const isOwnPath = before && before.meta.path === undefined && given.path === `${before.name}.csv`;
  const meta = omit(given, ['name', 'schema', STREAMING, ...(isOwnPath ? ['path'] : [])]);
  return {
    ...newResource(given.name, columns),
    meta: withoutDefaultProfile(meta, before?.meta),
    schema: omit(given.schema, ['fields']),
    origin: before?.origin,
    alias: before?.alias,
  };
}
