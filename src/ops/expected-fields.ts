/** Holding a table to the fields that it had when a script was written. */
import { DfsError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { quoteList } from '../base/suggest.js';
import type { Field } from '../table/field.js';
import { fieldNames, requireColumn, type Resource } from '../table/resource.js';
import { expectTypes } from './expected-types.js';
import { orRaise, retypeField } from './retype.js';

/** A type, and the options that say how the cells are written, such as a date's `format`. */
export type Reading = Readonly<Record<string, string>> & Pick<Field, 'type'>;

export function refuseOtherFields(
  resource: Resource,
  listed: ReadonlyMap<string, unknown>,
  hint: string,
): void {
  const others = fieldNames(resource).filter((name) => !listed.has(name));
  if (others.length === 0) return;
  const what = others.length === 1 ? 'a field that is' : 'fields that are';
  const message = `${resource.name} has ${what} not listed: ${quoteList(others)}`;
  throw new DfsError('unexpected-field', message, { hint });
}

/** The resource with its fields in the order of `names`, which lists them all. */
export function inListedOrder(
  resource: Resource,
  names: readonly string[],
  host: Pick<Host, 'note'>,
): Resource {
  const moved = fieldNames(resource).filter((name, i) => name !== names[i]);
  if (moved.length === 0) return resource;
  host.note(`${resource.name}: put ${quoteList(moved)} in the order in which they are listed`);
  return { ...resource, columns: names.map((name) => requireColumn(resource, name)) };
}

/** The resource with a field read in the given way. A cell that does not fit is an error. */
export function withReading(resource: Resource, name: string, reading: Reading): Resource {
  if (Object.keys(reading).length > 1) return retypeField(resource, name, reading);
  return orRaise(expectTypes(resource, new Map([[name, reading.type]]), true));
}

/** Throws unless the resource has just these fields, with cells that can be read in these ways. */
export function withReadings(
  resource: Resource,
  readings: ReadonlyMap<string, Reading>,
  host: Pick<Host, 'note'>,
): Resource {
  for (const name of readings.keys()) requireColumn(resource, name);
  refuseOtherFields(resource, readings, 'List each with its type in --check_fields.');
  const ordered = inListedOrder(resource, [...readings.keys()], host);
  return [...readings].reduce((each, entry) => withReading(each, ...entry), ordered);
}
