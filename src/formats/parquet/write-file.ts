/**
 * Lays out a Parquet file. DuckDB could write it only from a CSV file, and hyparquet-writer only
 * from an object for each cell. Encoding the cells' own bytes is about three times faster.
 */
import type { ColumnChunk, FileMetaData, KeyValue, RowGroup, SchemaElement } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { VERSION } from '../../base/build-info.js';
import type { Job } from '../../base/threads/job.js';
import { shareOut } from '../../base/threads/share-out.js';
import { CellsBuilder } from '../../table/cells/cells-builder.js';
import { addressOf, type ColumnAddress, columnAt } from '../../table/pieces/column-address.js';
import type { ColumnData } from '../../table/column-data.js';
import { CellCursor, type RowRange, scanRange } from '../../table/cursor.js';
import { dictionaryOf } from '../../table/dictionaries/dictionary.js';
import { ReadBuffer } from '../../table/cells/read-buffer.js';
import { rowRanges } from '../../table/pieces/row-ranges.js';
import type { Sink } from '../writer.js';
import { type ChunkCells, encodeChunk, type EncodedChunk } from './encode-chunk.js';

const MAGIC = Buffer.from('PAR1');
/** A dictionary pays if it has at most one entry for this many rows. */
const ROWS_PER_ENTRY = 4;

export interface StoredColumn {
  readonly element: SchemaElement;
  readonly data: ColumnData;
}

type Setting = readonly { readonly element: SchemaElement; readonly address: ColumnAddress }[];

/** Gives the cells of a range, as a dictionary if that pays. They last until it is called again. */
function rangeReader(data: ColumnData, mayBeCoded: boolean): (range: RowRange) => ChunkCells {
  const [buffer, joined] = [new ReadBuffer(), new CellsBuilder()];
  const cursor = new CellCursor(data);
  return ([start, end]) => {
    const mostEntries = mayBeCoded ? Math.floor((end - start) / ROWS_PER_ENTRY) : 0;
    const batch = data.batchOf(start);
    const isOneBatch = data.starts[batch] === start && data.starts[batch + 1] === end;
    if (isOneBatch) {
      const stored = data.readCoded(batch, buffer);
      if (stored.codes === undefined || stored.entries.length <= mostEntries) return stored;
    }
    joined.reset();
    for (const block of scanRange([cursor], [start, end])) joined.append(block.columns[0]);
    const entries = joined.view();
    return (mostEntries > 0 && dictionaryOf(entries, mostEntries)) || { entries, codes: undefined };
  };
}

export const ROW_GROUPS: Job<Setting, RowRange, EncodedChunk[]> = {
  name: 'parquet-row-groups',
  prepare(columns) {
    const readers = columns.map(({ element, address }) => {
      const data = columnAt(address);
      return rangeReader(data, data.repeatsEntries && element.type !== 'BOOLEAN');
    });
    return (range, outbox) =>
      columns.map(({ element }, i) => {
        const chunk = encodeChunk(readers[i](range), element);
        return { ...chunk, parts: [outbox.keep(chunk.parts)] };
      });
  },
};

function described(
  { parts, dictionaryBytes, facts }: EncodedChunk,
  { name, type = 'BYTE_ARRAY' }: SchemaElement,
  position: number,
  rows: bigint,
): ColumnChunk {
  const meta_data = {
    ...facts,
    type,
    path_in_schema: [name],
    codec: 'SNAPPY' as const,
    num_values: rows,
    total_compressed_size: BigInt(parts[0].length),
    data_page_offset: BigInt(position + dictionaryBytes),
    ...(dictionaryBytes > 0 && { dictionary_page_offset: BigInt(position) }),
  };
  return { file_offset: 0n, meta_data };
}

export function writeParquet(
  columns: readonly StoredColumn[],
  key_value_metadata: KeyValue[],
  sink: Sink,
  onRows: (done: number) => void,
): void {
  const { rowCount } = columns[0].data;
  const ranges = rowRanges(
    columns.map(({ data }) => data),
    rowCount,
  );
  const setting = columns.map(({ element, data }) => ({ element, address: addressOf(data) }));
  const row_groups: RowGroup[] = [];
  let position = MAGIC.length;
  sink(MAGIC);
  for (const chunks of shareOut(ROW_GROUPS, setting, ranges)) {
    const [start, end] = ranges[row_groups.length];
    const group: RowGroup = { columns: [], num_rows: BigInt(end - start), total_byte_size: 0n };
    for (const [i, chunk] of chunks.entries()) {
      group.columns.push(described(chunk, columns[i].element, position, group.num_rows));
      group.total_byte_size += chunk.facts.total_uncompressed_size;
      sink(chunk.parts[0]);
      position += chunk.parts[0].length;
    }
    row_groups.push(group);
    onRows(end);
  }
  const root = { name: 'schema', num_children: columns.length };
  const footer = new ByteWriter();
  const metadata: FileMetaData = {
    version: 1,
    created_by: `dfs version ${VERSION}`,
    schema: [root, ...columns.map(({ element }) => element)],
    num_rows: BigInt(rowCount),
    row_groups,
    key_value_metadata,
    metadata_length: 0,
  };
  // The writer's types are those of an older hyparquet, which lacks some that are not used here.
  writeMetadata(footer, metadata as Parameters<typeof writeMetadata>[1]);
  sink(footer.getBytes());
  sink(MAGIC);
}
