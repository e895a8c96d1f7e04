import { statSync } from 'node:fs';
import type { Host } from '../../base/host.js';
import { isLargeFile } from '../../table/pieces/row-ranges.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { openText } from '../text/decode.js';
import { piecesOf } from '../text/pieces.js';
import { headOf } from '../text/text-file.js';
import { rowsOfDocument, valuesOf } from './document.js';
import { tableOfItems } from './items.js';
import { JsonStream } from './stream.js';

const HEAD_BYTES = 65_536;

/** JSON, JSON Lines and GeoJSON. */
export default async function readJson(
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const { size } = statSync(source.path);
  const isLines = options.format === 'jsonl';
  const goesInPieces =
    isLines && isLargeFile(size) && options.limit_rows === undefined && !options.strip;
  if (goesInPieces)
    (await import('../../base/threads/pool.js')).hireWorkersFor('json-pieces', size);
  const file = await openText(source, options, host);
  const rowStart = { line: 1 };
  // The stream counts line feeds, so in a file whose lines end in CR it knows no lines.
  const knownStart = /\r[^\n]/.test(headOf(file, HEAD_BYTES).toString('latin1'))
    ? undefined
    : rowStart;
  if (goesInPieces) {
    const { itemsOfLargeFile } = await import('./plain-pieces.js');
    const items = itemsOfLargeFile(file, source.label, options, host, rowStart);
    return tableOfItems(items, options, host, knownStart);
  }
  const pieces = piecesOf(file, source.label, host);
  const stream = new JsonStream(pieces, options.deduplicate_headers, rowStart);
  try {
    const items = isLines ? valuesOf(stream) : rowsOfDocument(stream, options, host);
    return tableOfItems(items, options, host, knownStart);
  } finally {
    pieces.return(undefined);
  }
}
