/**
 * The fastest way to read a column, for the usual types and encodings. It goes from the file's bytes
 * straight to cells, where DuckDB has to hand them over as a CSV file.
 */
import type { ColumnMetaData } from 'hyparquet';
import { asDfsError } from '../../base/errors.js';
import { shareOut } from '../../base/threads/share-out.js';
import type { ColumnData } from '../../table/column-data.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { pieceRows } from '../../table/pieces/row-ranges.js';
import type { FileColumn, ParquetFile } from './footer.js';
import { isNested } from './nested.js';
import { startOfPages } from './pages.js';
import { plainReader } from './plain-cells.js';
import { type Chunk, chunkReader, CHUNKS, type UsualColumn } from './read-chunk.js';

/** A column's part of a row group is held whole, so DuckDB reads the larger ones, bit by bit. */
const MOST_CHUNK_BYTES = 64 * 2 ** 20;
const USUAL_CODECS = ['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD'];
const USUAL_ENCODINGS = ['PLAIN', 'PLAIN_DICTIONARY', 'RLE_DICTIONARY', 'RLE', 'BIT_PACKED'];
/** Threads read chunks of up to this many batches. Longer ones would take too much memory. */
const MOST_BATCHES_SHARED = 16;

function isUsual(chunk: ColumnMetaData | undefined): chunk is ColumnMetaData {
  return (
    chunk !== undefined &&
    Math.max(Number(chunk.total_uncompressed_size), Number(chunk.total_compressed_size)) <=
      MOST_CHUNK_BYTES &&
    USUAL_CODECS.includes(chunk.codec) &&
    chunk.encodings.every((encoding) => USUAL_ENCODINGS.includes(encoding))
  );
}

/** The chunks that hold a column's first `limit` rows. Returns undefined if one is unusual. */
function chunksOf({ metadata }: ParquetFile, index: number, limit: number): Chunk[] | undefined {
  const chunks: Chunk[] = [];
  let left = limit;
  for (const group of metadata.row_groups) {
    const [chunk, rows] = [
      group.columns.at(index)?.meta_data,
      Math.min(left, Number(group.num_rows)),
    ];
    if (rows === 0) continue;
    if (!isUsual(chunk)) return undefined;
    const size = Number(chunk.total_compressed_size);
    chunks.push({ position: startOfPages(chunk), size, codec: chunk.codec, rows });
    left -= rows;
  }
  return chunks;
}

function writeChunks(column: UsualColumn, chunks: readonly Chunk[], writer: ColumnWriter): void {
  const suitsThreads = ({ rows }: Chunk, i: number): boolean =>
    (rows >= column.rowsPerBatch || i === chunks.length - 1) &&
    rows <= MOST_BATCHES_SHARED * column.rowsPerBatch;
  if (chunks.length > 1 && chunks.every(suitsThreads)) {
    for (const batches of shareOut(CHUNKS, column, chunks))
      for (const batch of batches) writer.appendSealed(batch);
  } else {
    const read = chunkReader(column);
    for (const chunk of chunks) read(chunk, writer);
  }
}

export interface UsualOptions extends Pick<UsualColumn, 'path' | 'fewestPlaces'> {
  readonly limit: number;
}

/** Returns undefined if anything about the column is unusual. Another reader then reads or refuses it. */
export function readUsualColumn(
  file: ParquetFile,
  { tree, start }: FileColumn,
  { path, limit, fewestPlaces }: UsualOptions,
): ColumnData | undefined {
  const [{ element }, width] = [tree, file.columns.length];
  if (isNested(tree) || plainReader(element) === undefined) return undefined;
  const chunks = chunksOf(file, start, limit);
  if (chunks === undefined) return undefined;
  const writer = new ColumnWriter(width);
  try {
    writeChunks({ path, element, fewestPlaces, rowsPerBatch: pieceRows(width) }, chunks, writer);
  } catch (error) {
    if (asDfsError(error).code === 'unexpected') return undefined;
    throw error;
  }
  return writer.finish();
}
