/** A table as plain data, from which another thread can read its cells. */
import { addressOf, type ColumnAddress, columnAt } from '../../table/pieces/column-address.js';
import type { RowRange } from '../../table/cursor.js';
import type { Field } from '../../table/field.js';
import {
  addressOfOrigins,
  type OriginsAddress,
  originsAt,
} from '../../table/lineage/origins-address.js';
import { newResource, type Resource } from '../../table/resource.js';
import { rowRanges } from '../../table/pieces/row-ranges.js';

export interface TableAddress {
  readonly name: string;
  readonly rowCount: number;
  readonly origins: OriginsAddress | undefined;
  readonly columns: readonly { readonly field: Field; readonly data: ColumnAddress }[];
}

/**
 * The address of a table, and the pieces in which to read it.
 * @param read The fields that will be read, if that is known.
 */
export function tableInPieces(
  { name, rowCount, rowOrigins, columns }: Resource,
  read: readonly string[] | undefined,
): [TableAddress, RowRange[]] {
  const isRead = (field: Field): boolean => read?.includes(field.name) ?? true;
  const addresses = columns.map(({ field, data }) => ({
    field,
    data: addressOf(data, isRead(field)),
  }));
  const cells = columns.filter(({ field }) => isRead(field)).map(({ data }) => data);
  const origins = rowOrigins && addressOfOrigins(rowOrigins);
  return [
    { name, rowCount, origins, columns: addresses },
    rowRanges(cells, rowCount, columns.length),
  ];
}

export function tableAt({ name, rowCount, origins, columns }: TableAddress): Resource {
  const opened = columns.map(({ field, data }) => ({ field, data: columnAt(data) }));
  return { ...newResource(name, opened, rowCount), rowOrigins: origins && originsAt(origins) };
}
