/**
 * The fastest way to read a column, for the usual types and encodings. It goes from the file's bytes
 * straight to cells, where DuckDB has to hand them over as a CSV file.
 */
import { readSync } from 'node:fs';
import type { ColumnMetaData } from 'hyparquet';
import { asDfsError } from '../../base/errors.js';
import { pickCells } from '../../table/cell-picker.js';
import { CellsBuilder } from '../../table/cells-builder.js';
import type { Cells } from '../../table/cells.js';
import type { ColumnData } from '../../table/column-data.js';
import { ColumnWriter } from '../../table/column-writer.js';
import type { FileColumn, ParquetFile } from './footer.js';
import { isNested } from './nested.js';
import { indexesOf, type Page, pagesOf, startOfPages } from './pages.js';
import { type PlainReader, plainReader } from './plain-cells.js';

/** A column's part of a row group is held whole, so DuckDB reads the larger ones, bit by bit. */
const MOST_CHUNK_BYTES = 64 * 2 ** 20;
const USUAL_CODECS = ['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD'];
const USUAL_ENCODINGS = ['PLAIN', 'PLAIN_DICTIONARY', 'RLE_DICTIONARY', 'RLE', 'BIT_PACKED'];
const NULL = -1;

function isUsual(chunk: ColumnMetaData | undefined): chunk is ColumnMetaData {
  return (
    chunk !== undefined &&
    Math.max(Number(chunk.total_uncompressed_size), Number(chunk.total_compressed_size)) <=
      MOST_CHUNK_BYTES &&
    USUAL_CODECS.includes(chunk.codec) &&
    chunk.encodings.every((encoding) => USUAL_ENCODINGS.includes(encoding))
  );
}

/** For each row of a page, the position of its cell in `cells`, or `NULL`. */
function positionsIn(page: Page, cells: Cells): Int32Array {
  const indexes = page.kind === 'indexes' && page.count > 0 ? indexesOf(page) : undefined;
  const { filled } = page;
  const positions = new Int32Array(filled?.length ?? page.count);
  for (let row = 0, value = 0; row < positions.length; row++) {
    if (filled !== undefined && filled[row] === 0) positions[row] = NULL;
    else {
      const position = indexes === undefined ? value++ : indexes[value++];
      if (!(position >= 0 && position < cells.length)) throw new Error('a value is not there');
      positions[row] = position;
    }
  }
  return positions;
}

/** Writes pages until `writer` has `end` rows. */
function writePages(pages: Iterable<Page>, read: PlainReader, writer: ColumnWriter, end: number) {
  const dictionary = new CellsBuilder();
  for (const page of pages) {
    const left = end - writer.rowCount;
    const cells = page.kind === 'indexes' ? dictionary.view() : read(page.values, page.count);
    if (page.kind === 'dictionary') dictionary.append(cells);
    else if (page.kind === 'plain' && page.filled === undefined)
      writer.append(cells.slice(0, Math.min(left, cells.length)));
    else pickCells(cells, positionsIn(page, cells).subarray(0, left), writer);
    if (writer.rowCount === end) return;
  }
  throw new Error('a row group has too few values');
}

export interface UsualOptions {
  /** The open file. */
  readonly fd: number;
  readonly limit: number;
  readonly fewestPlaces: number | undefined;
}

/** Returns undefined if anything about the column is unusual. Another reader then reads or refuses it. */
export function readUsualColumn(
  { metadata, columns }: ParquetFile,
  { tree, start }: FileColumn,
  { fd, limit, fewestPlaces }: UsualOptions,
): ColumnData | undefined {
  const read = isNested(tree) ? undefined : plainReader(tree.element, fewestPlaces);
  const chunks = metadata.row_groups.map((group) => group.columns.at(start)?.meta_data);
  if (read === undefined || !chunks.every(isUsual)) return undefined;
  const hasLevels = tree.element.repetition_type !== 'REQUIRED';
  const writer = new ColumnWriter(columns.length);
  try {
    for (const [i, chunk] of chunks.entries()) {
      const end = Math.min(limit, writer.rowCount + Number(metadata.row_groups[i].num_rows));
      if (end === writer.rowCount) continue;
      const room = Buffer.allocUnsafeSlow(Number(chunk.total_compressed_size));
      const bytes = room.subarray(0, readSync(fd, room, 0, room.length, startOfPages(chunk)));
      writePages(pagesOf(bytes, chunk.codec, hasLevels), read, writer, end);
    }
  } catch (error) {
    if (asDfsError(error).code === 'unexpected') return undefined;
    throw error;
  }
  return writer.finish();
}
