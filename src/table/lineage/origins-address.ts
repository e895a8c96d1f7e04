/** The origins of rows as plain data, so that an error in another thread can name its line. */
import { BatchFile, type BatchFileInfo } from '../batch-file.js';
import { ROW_MAP_FRAMING, RowMap } from '../row-map.js';
import type { RowOrigins } from './row-origins.js';

type FileAddress = readonly [info: BatchFileInfo, home: string | Uint8Array];

export interface OriginsAddress extends Omit<RowOrigins, 'lines' | 'through'> {
  readonly lines: FileAddress | undefined;
  readonly through: FileAddress | undefined;
}

export function addressOfOrigins({ lines, through, ...rest }: RowOrigins): OriginsAddress {
  const addressOf = ({ file }: RowMap): FileAddress => [file.info, file.location];
  return { ...rest, lines: lines && addressOf(lines), through: through && addressOf(through) };
}

export function originsAt({ lines, through, ...rest }: OriginsAddress): RowOrigins {
  const mapAt = ([info, home]: FileAddress): RowMap =>
    RowMap.inFile(new BatchFile(info, ROW_MAP_FRAMING, home));
  return { ...rest, lines: lines && mapAt(lines), through: through && mapAt(through) };
}
