import type { Host } from '../../base/host.js';
import { type Column, type Resource, withColumns } from '../../table/resource.js';
import { rowsWhere, takeRows } from '../rows.js';
import { blankMask } from './blanks.js';

function isEmpty({ data }: Column, keepsMarkers: boolean): boolean {
  return data.nullCount === data.rowCount && !blankMask(data, keepsMarkers).includes(0);
}

/** A table in which every field is empty keeps them all, as it would have no header left. */
export function withoutEmptyFields(resource: Resource, keepsMarkers: boolean): Resource {
  const kept = resource.columns.filter((column) => !isEmpty(column, keepsMarkers));
  return kept.length === 0 ? resource : withColumns(resource, kept);
}

export function withoutEmptyRows(
  resource: Resource,
  keepsMarkers: boolean,
  host: Pick<Host, 'memory'>,
): Resource {
  if (resource.columns.some(({ data }) => data.nullCount === 0)) return resource;
  const areEmpty = new Uint8Array(resource.rowCount).fill(1);
  for (const { data } of resource.columns) {
    const blanks = blankMask(data, keepsMarkers);
    for (let row = 0; row < blanks.length; row++) areEmpty[row] &= blanks[row];
  }
  return takeRows(
    resource,
    rowsWhere(resource, (row) => areEmpty[row] === 0),
    host,
  );
}
