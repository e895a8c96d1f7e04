/** The end of a Parquet file, which describes its columns and says where their cells are. */
import {
  type AsyncBuffer,
  asyncBufferFromFile,
  type FileMetaData,
  parquetMetadataAsync,
  parquetSchema,
  type SchemaTree,
} from 'hyparquet';
import { DfsError, messageOf } from '../../base/errors.js';
import { startOf } from '../file-start.js';
import type { Source } from '../reader.js';

export interface ParquetFile {
  readonly bytes: AsyncBuffer;
  readonly metadata: FileMetaData;
  readonly columns: readonly FileColumn[];
}

/** A column of the table. A list, struct or map is stored as one chunk for each of its leaves. */
export interface FileColumn {
  readonly tree: SchemaTree;
  /** The positions of its chunks in each row group, from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
}

/** A node and all below it, in the order of the file's schema. */
export function nodesOf(tree: SchemaTree): SchemaTree[] {
  return [tree, ...tree.children.flatMap(nodesOf)];
}

function columnsOf(metadata: FileMetaData): FileColumn[] {
  let end = 0;
  return parquetSchema(metadata).children.map((tree) => {
    const start = end;
    end += nodesOf(tree).filter(({ children }) => children.length === 0).length;
    return { tree, start, end };
  });
}

function encrypted(): DfsError {
  return new DfsError('bad-parquet', 'the Parquet file is encrypted', {
    hint: 'Have the program that holds its key save a copy without encryption.',
  });
}

export async function openParquet(source: Source): Promise<ParquetFile> {
  const magic = startOf(source).slice(0, 4);
  if (magic === 'PARE') throw encrypted();
  if (magic !== 'PAR1') {
    throw new DfsError('bad-parquet', 'this is not a Parquet file', {
      hint: 'Name its format with --format.',
    });
  }
  const bytes = await asyncBufferFromFile(source.path);
  let file: ParquetFile;
  try {
    const metadata = await parquetMetadataAsync(bytes, { geoparquet: false });
    file = { bytes, metadata, columns: columnsOf(metadata) };
  } catch (error) {
    const message = `the Parquet file is damaged or cut short: ${messageOf(error)}`;
    throw new DfsError('bad-parquet', message, { cause: error });
  }
  const chunks = file.metadata.row_groups.at(0)?.columns ?? [];
  if (chunks.some((chunk) => chunk.crypto_metadata !== undefined)) throw encrypted();
  return file;
}
