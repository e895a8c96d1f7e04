/** How a manifest says where a column's cells are. */
import { join } from 'node:path';
import { BatchFile, type BatchFileInfo, type Framing } from '../table/files/batch-file.js';
import type { ColumnData } from '../table/column-data.js';
import { MappedColumn } from '../table/row-maps/mapped-column.js';
import { MAP_HASH_SEPARATOR, ROW_MAP_FRAMING, RowMap } from '../table/row-maps/row-map.js';
import { COLUMN_FRAMING, type ColumnInfo, WrittenColumn } from '../table/files/written-column.js';

/** A column file, and the row map that it is seen through, if any. */
export interface StoredCells extends ColumnInfo {
  readonly through?: { readonly map: string; readonly nulls?: number | undefined };
}

/** The files of row maps by their hashes. Many columns share one, so a manifest lists them apart. */
export type StoredMaps = Partial<Record<string, BatchFileInfo>>;

/** Adds the map to `maps`, and gives its hash. */
export function storedMap(map: RowMap, maps: StoredMaps): string {
  for (const { info } of map.files) maps[info.hash] = info;
  return map.hash;
}

/** Adds the column's row map to `maps`. */
export function storedCells(data: ColumnData, maps: StoredMaps): StoredCells {
  if (!(data instanceof MappedColumn)) return (data as WrittenColumn).info;
  const { base, map, countedNulls } = data;
  return { ...base.info, through: { map: storedMap(map, maps), nulls: countedNulls } };
}

/** Opens the columns of one checkpoint. Those that share a row map then read it only once. */
export class CellsOpener {
  private readonly opened = new Map<string, RowMap>();
  private readonly columns = new Map<string, ColumnData>();

  constructor(
    private readonly folder: string,
    private readonly maps: StoredMaps,
  ) {}

  open({ through, ...info }: StoredCells): ColumnData {
    const base = WrittenColumn.open(info, this.pathOf(info, COLUMN_FRAMING));
    const data = through ? new MappedColumn(base, this.openMap(through.map), through.nulls) : base;
    this.columns.set(data.hash, data);
    return data;
  }

  openedColumn(hash: string): ColumnData | undefined {
    return this.columns.get(hash);
  }

  openMap(hash: string): RowMap {
    const map =
      this.opened.get(hash) ??
      new RowMap(hash.split(MAP_HASH_SEPARATOR).map((each) => this.mapFile(each)));
    this.opened.set(hash, map);
    return map;
  }

  private mapFile(hash: string): BatchFile {
    const info = this.maps[hash];
    if (info === undefined) throw new Error('a row map is not listed');
    return new BatchFile(info, ROW_MAP_FRAMING, this.pathOf(info, ROW_MAP_FRAMING));
  }

  private pathOf({ hash }: BatchFileInfo, { what, ending }: Framing): string {
    if (!/^[\da-f]{32}$/.test(hash)) throw new Error(`a ${what} has no valid hash`);
    return join(this.folder, hash + ending);
  }
}
