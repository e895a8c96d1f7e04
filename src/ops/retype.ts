import type { Properties } from '../base/objects.js';
import { retypeColumn } from '../schema/retype.js';
import type { Checked } from '../schema/violation.js';
import { type Column, putColumns, requireColumn, type Resource } from '../table/resource.js';
import { FaultyRows } from './faulty-rows.js';

/** Gives columns of the resource, or new ones for it, the same properties. */
export function retypeColumns(
  resource: Resource,
  columns: readonly Column[],
  changes: Properties,
): Checked {
  const retyped = columns.map((column) => retypeColumn(column, changes, resource));
  return {
    before: resource,
    resource: putColumns(
      resource,
      retyped.map(({ column }) => column),
    ),
    faults: retyped.flatMap(({ faults }) => faults),
    doubts: retyped.flatMap(({ doubt }) => doubt ?? []),
  };
}

/** The step's resource, or the error for its first bad cell. */
export function orRaise({ resource, faults }: Checked): Resource {
  if (faults.some(({ rows }) => rows.length > 0)) throw new FaultyRows(resource, faults).error();
  return resource;
}

/** Gives a field a type or other properties, such as `{ type: 'number' }`. A bad cell is an error. */
export function retypeField(resource: Resource, name: string, changes: Properties): Resource {
  return orRaise(retypeColumns(resource, [requireColumn(resource, name)], changes));
}
