/** The origins of rows as plain data, so that an error in another thread can name its line. */
import { type MapFiles, RowMap } from '../row-maps/row-map.js';
import type { RowOrigins } from './row-origins.js';

export interface OriginsAddress extends Omit<RowOrigins, 'lines' | 'through'> {
  readonly lines: MapFiles | undefined;
  readonly through: MapFiles | undefined;
}

export function addressOfOrigins({ lines, through, ...rest }: RowOrigins): OriginsAddress {
  return { ...rest, lines: lines?.fileAddresses, through: through?.fileAddresses };
}

export function originsAt({ lines, through, ...rest }: OriginsAddress): RowOrigins {
  const mapAt = (files: MapFiles): RowMap => RowMap.at({ files });
  return { ...rest, lines: lines && mapAt(lines), through: through && mapAt(through) };
}
