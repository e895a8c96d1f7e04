/** Columns as plain data, from which another thread of this process can read them. */
import type { ColumnData } from '../column-data.js';
import type { HeldColumn } from '../files/held-column.js';
import { MappedColumn } from '../row-maps/mapped-column.js';
import { type MapAddress, RowMap } from '../row-maps/row-map.js';
import { type ColumnInfo, WrittenColumn } from '../files/written-column.js';

export interface ColumnAddress {
  readonly info: ColumnInfo;
  readonly home: string | Uint8Array;
  readonly isOwn: boolean;
  /** The row map, and the file's cells if it needs them in memory. All threads share both. */
  readonly through?: {
    readonly map: MapAddress;
    readonly nulls: number | undefined;
    readonly held: HeldColumn | undefined;
  };
}

/**
 * @param isRead Whether the threads are sure to read the column. If so, it is loaded once and
 * shared. If not, a thread that does read it may load a copy of its own.
 */
export function addressOf(data: ColumnData, isRead = true): ColumnAddress {
  if (data instanceof MappedColumn) {
    const { base, map, countedNulls: nulls } = data;
    const held = map.isSelection || !isRead ? undefined : data.hold();
    return { ...addressOf(base), through: { map: map.address, nulls, held } };
  }
  const { info, file } = data as WrittenColumn;
  return { info, home: file.location, isOwn: file.isOwn };
}

export function columnAt({ info, home, isOwn, through }: ColumnAddress): ColumnData {
  const base = WrittenColumn.open(info, home, isOwn);
  if (through === undefined) return base;
  return new MappedColumn(base, RowMap.at(through.map), through.nulls, through.held);
}
