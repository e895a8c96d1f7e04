/** Keys as users write them: field names, or one format string. */
import { splitList } from '../base/split-list.js';
import { type Column, fieldNames, requireColumn, type Resource } from '../table/resource.js';

/** A format string, names with commas between them, or a list of names. */
export type KeySpec = string | readonly string[];

export function isFormatString(spec: KeySpec, resource: Resource): spec is string {
  return typeof spec === 'string' && spec.includes('{') && !fieldNames(resource).includes(spec);
}

/** The items of a key that is not a format string. */
export function keyItems(spec: KeySpec, resource: Resource): string[] {
  const names = new Set(fieldNames(resource));
  return [spec].flat().flatMap((item) => (names.has(item) ? [item] : splitList(item)));
}

export function keyColumns(spec: KeySpec, resource: Resource): Column[] {
  return [...new Set(keyItems(spec, resource))].map((name) => requireColumn(resource, name));
}
