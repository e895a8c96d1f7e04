import { isPlainObject, omit } from '../base/objects.js';
import { keyFields } from './keys.js';
import type { Resource } from './resource.js';

/** Returns the new name of another resource's field, or undefined if it is gone. */
type Follow = (resource: string, field: string) => string | undefined;

function followKey(key: unknown, follow: Follow): unknown[] {
  if (!isPlainObject(key) || !isPlainObject(key.reference)) return [key];
  const { resource, fields } = key.reference;
  if (typeof resource !== 'string' || resource === '') return [key];
  const names = keyFields(fields).map((field) => follow(resource, field));
  if (names.includes(undefined)) return [];
  const reference = { ...key.reference, fields: Array.isArray(fields) ? names : names[0] };
  return [{ ...key, reference }];
}

/** The resource with its foreign keys following a change in the resources that they refer to. */
export function followReferences(resource: Resource, follow: Follow): Resource {
  const { schema } = resource;
  if (!Array.isArray(schema.foreignKeys)) return resource;
  const foreignKeys = schema.foreignKeys.flatMap((key) => followKey(key, follow));
  const next = foreignKeys.length > 0 ? { ...schema, foreignKeys } : omit(schema, ['foreignKeys']);
  return { ...resource, schema: next };
}
