/**
 * Reads a large CSV file in several threads. It is cut at line feeds, though one may stand inside
 * quotes. So a piece counts only if the rows before it end exactly where it starts. Any other piece,
 * and any with a row that is not plain, is read row by row, with the same notes and errors as ever.
 */
import { shareOut } from '../../base/threads/share-out.js';
import { pieceRows } from '../../table/pieces/row-ranges.js';
import type { Grid } from '../grid/grid.js';
import type { RowBlock } from '../grid/row-block.js';
import { linePieces } from '../text/line-pieces.js';
import type { BlockReader } from './blocks.js';
import { CSV_PIECES } from './cut-piece.js';
import type { CsvFile } from './rows.js';

/** The header is looked for in this many lines at a time. */
const HEAD_LINES = 256;

/** Adds the plain pieces to the grid, and gives the other rows, which the caller must add at once. */
export function withPlainPiecesAdded(
  { file, syntax }: CsvFile,
  grid: Grid,
): (reader: BlockReader) => Generator<RowBlock> {
  return function* (reader) {
    let { start } = file;
    for (const piece of linePieces(file, HEAD_LINES)) {
      yield* reader.upTo((start = piece.end));
      if (grid.hasBody) break;
    }
    const rule = grid.plainRule;
    if (rule !== undefined) {
      const lines = pieceRows(rule.width);
      // The first piece fills up the batch that the head has begun.
      const pieces = linePieces({ ...file, start }, lines, lines - (rule.rowsBefore % lines));
      for (const { end, rows } of shareOut(CSV_PIECES, { syntax, rule }, pieces)) {
        if (rows !== undefined && reader.isAtRowStart && grid.addPlain(rows, reader.line)) {
          reader.skipRows(rows.rowCount, rule.width, end);
        } else yield* reader.upTo(end);
      }
    }
    yield* reader.upTo();
  };
}
