import type { Host } from '../../../base/host.js';
import { isPlainObject } from '../../../base/objects.js';
import { takeRows } from '../../../ops/rows.js';
import { groupRows } from '../../../schema/row-keys/groups.js';
import { type Column, newResource, type Resource } from '../../../table/resource.js';
import { METADATA } from '../shared/rewrite.js';

/** The numbers of these fields in BCO-DMO's vocabulary. */
const STANDARD_NAMES = { latitude: '730', longitude: '731' };

function primaryColumn({ columns }: Resource, id: string): Column | undefined {
  return columns.findLast(({ field }) => {
    const own = field[METADATA];
    return isPlainObject(own) && String(own.standard_name_id) === id && Boolean(own.is_primary);
  });
}

/** A table of the resource's distinct positions, or none if it lacks a primary latitude or longitude. */
export function uniquePositions(resource: Resource, host: Host): Resource[] {
  const columns = Object.entries(STANDARD_NAMES).flatMap(([name, id]): Column[] => {
    const column = primaryColumn(resource, id);
    return column === undefined ? [] : [{ field: { name, type: 'string' }, data: column.data }];
  });
  if (columns.length < 2) return [];
  const name = `${resource.name}.unique_lat_lon`;
  const meta = { path: `${name}.csv`, [METADATA]: { unique_lat_lon: true } };
  const all = { ...newResource(name, columns), meta };
  return [takeRows(all, groupRows(all, host).firstRows, host)];
}
