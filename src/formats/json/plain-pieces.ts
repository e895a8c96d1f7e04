/** Reads a large JSON Lines file in several threads, as far as each line is one object. */
import { type Host, NO_PROGRESS, type Progress } from '../../base/host.js';
import { shareOut } from '../../base/threads/share-out.js';
import { pieceRows } from '../../table/pieces/row-ranges.js';
import type { ReadOptions } from '../reader.js';
import { RecordBatch } from '../records.js';
import { linePieces } from '../text/line-pieces.js';
import { piecesOf } from '../text/pieces.js';
import { headOf, type TextFile } from '../text/text-file.js';
import { JSON_PIECES } from './cut-piece.js';
import { valuesOf } from './document.js';
import type { Item } from './items.js';
import { JsonStream, type RowStart } from './stream.js';

/** Later rows may have twice as many keys as the first, and these besides. */
const SPARE_KEYS = 48;

/** No fewer than the keys of the first line, in a file as programs write it. */
function likelyWidth(file: TextFile): number {
  const [firstLine] = headOf(file).toString('latin1').trimStart().split('\n', 1);
  return firstLine.split('":').length - 1;
}

/** The rows of the file, many at a time where the fast path can read them. */
export function* itemsOfLargeFile(
  file: TextFile,
  label: string,
  options: ReadOptions,
  host: Host,
  rowStart: RowStart,
): Generator<Item> {
  const progress = host.progress(label, file.end);
  let { start } = file;
  let line = 1;
  const oneByOne = (end: number): Iterable<Item> => {
    const part: Progress = { ...NO_PROGRESS, update: (done) => progress.update(start + done) };
    const text = piecesOf({ ...file, start, end }, label, { progress: () => part });
    rowStart.line = line;
    return valuesOf(new JsonStream(text, options.deduplicate_headers, rowStart));
  };
  try {
    const width = likelyWidth(file);
    const pieces = linePieces(file, pieceRows(width));
    for (const { piece, standsAlone, records } of shareOut(
      JSON_PIECES,
      2 * width + SPARE_KEYS,
      pieces,
    )) {
      if (!standsAlone) break;
      rowStart.line = line;
      // The rows of a batch count as one line each, which blank lines among them would make untrue.
      if (records?.rowCount !== piece.lines) yield* oneByOne(piece.end);
      else yield new RecordBatch(records.fields, records.rowCount, records.keysGiven);
      [start, line] = [piece.end, line + piece.lines];
      progress.update(start);
    }
    yield* oneByOne(file.end);
  } finally {
    progress.finish();
  }
}
