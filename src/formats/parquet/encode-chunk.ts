/** A chunk is one column's part of a row group: a page of values, and perhaps a dictionary. */
import type { ColumnMetaData } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { snappyCompressor } from 'hysnappy';
import { kernelsCanStart } from '../../base/kernels.js';
import type { Cells } from '../../table/cells/cells.js';
import { plainEncoder } from './plain-values.js';
import type { StoredType } from './stored-types.js';

export interface EncodedChunk {
  readonly parts: readonly Uint8Array[];
  /** The size of the dictionary's page, which comes first. It is 0 if there is none. */
  readonly dictionaryBytes: number;
  readonly facts: Pick<ColumnMetaData, 'encodings' | 'statistics' | 'total_uncompressed_size'>;
}

type Codes = Int32Array | Uint16Array;

/** The cells of a chunk. Row `i` is the entry `codes[i]`, or without codes the entry `i`. */
export interface ChunkCells {
  readonly entries: Cells;
  readonly codes: Codes | undefined;
}

let compress: ((bytes: Uint8Array) => Uint8Array) | undefined;

/** The numbers from 0 up, which are the filled rows of any batch without nulls. */
let allRows = new Int32Array(0);

function filledRowsOf({ nulls, length }: Cells): Int32Array {
  if (allRows.length < length) allRows = new Int32Array(length).map((_, row) => row);
  if (nulls === undefined) return allRows.subarray(0, length);
  const rows = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (nulls[row] === 0) rows[count++] = row;
  return rows.subarray(0, count);
}

/** What a chunk holds. */
interface Values {
  /** The positions of the entries to encode: one for each filled row, or those of the dictionary. */
  readonly positions: Int32Array;
  /** With a dictionary, the index in it of each filled row's value. */
  readonly indexes: Int32Array | undefined;
  readonly filledCount: number;
  /** 1 for each row that is null. Absent if none is. */
  readonly nulls: Uint8Array | undefined;
}

function plainValues(cells: Cells): Values {
  const positions = filledRowsOf(cells);
  return { positions, indexes: undefined, filledCount: positions.length, nulls: cells.nulls };
}

/** Leaves out the entries that no row has, and the nulls, which Parquet's dictionaries cannot hold. */
function dictionaryValues(entries: Cells, codes: Codes): Values {
  const [positions, indexes] = [new Int32Array(entries.length), new Int32Array(codes.length)];
  const indexOfCode = new Int32Array(entries.length).fill(-1);
  const nulls = entries.nulls && new Uint8Array(codes.length);
  let [entryCount, filledCount] = [0, 0];
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (nulls !== undefined && entries.isNull(code)) nulls[row] = 1;
    else {
      if (indexOfCode[code] < 0) positions[(indexOfCode[code] = entryCount++)] = code;
      indexes[filledCount++] = indexOfCode[code];
    }
  }
  return {
    positions: positions.subarray(0, entryCount),
    indexes: filledCount === 0 ? undefined : indexes.subarray(0, filledCount),
    filledCount,
    nulls,
  };
}

function packed(numbers: Uint8Array | Int32Array, bits: number): Uint8Array {
  const writer = new ByteWriter(Math.ceil((numbers.length * (bits + 1)) / 8));
  writeRleBitPackedHybrid(writer, numbers, bits);
  return writer.getBytes();
}

/** Each row has the level 1 if it has a value, and 0 if it is null. */
function packedLevelsOf({ nulls, filledCount }: Values): Uint8Array {
  if (nulls !== undefined)
    return packed(
      nulls.map((isNull) => 1 - isNull),
      1,
    );
  // A run is twice its length, and then its value.
  const run = new ByteWriter();
  run.appendVarInt(2 * filledCount);
  run.appendUint8(1);
  return run.getBytes();
}

function packedIndexes(indexes: Int32Array, entryCount: number): Uint8Array[] {
  const bits = Math.max(1, 32 - Math.clz32(entryCount - 1));
  return [Uint8Array.of(bits), packed(indexes, bits)];
}

type PageKind = Omit<Parameters<typeof writePageHeader>[1], `${string}_page_size`>;

interface Page {
  readonly header: Uint8Array;
  readonly body: Uint8Array;
  /** The size that the two would have without compression. */
  readonly fullSize: number;
}

function page(kind: PageKind, content: Uint8Array): Page {
  // The faster compressor is WebAssembly.
  compress ??= kernelsCanStart() ? snappyCompressor() : snappyCompress;
  const body = compress(content);
  const header = new ByteWriter();
  const sizes = { uncompressed_page_size: content.length, compressed_page_size: body.length };
  writePageHeader(header, { ...kind, ...sizes });
  return { header: header.getBytes(), body, fullSize: header.offset + content.length };
}

function dataPage(values: Values, parts: readonly Uint8Array[]): Page {
  const packedLevels = packedLevelsOf(values);
  const levelsSize = Buffer.alloc(4);
  levelsSize.writeUInt32LE(packedLevels.length);
  const data_page_header = {
    num_values: values.nulls?.length ?? values.filledCount,
    encoding: values.indexes ? 'RLE_DICTIONARY' : 'PLAIN',
    definition_level_encoding: 'RLE',
    repetition_level_encoding: 'RLE',
  } as const;
  const content = Buffer.concat([levelsSize, packedLevels, ...parts]);
  return page({ type: 'DATA_PAGE', data_page_header }, content);
}

function dictionaryPage(entryCount: number, entries: Uint8Array): Page {
  const dictionary_page_header = { num_values: entryCount, encoding: 'PLAIN' } as const;
  return page({ type: 'DICTIONARY_PAGE', dictionary_page_header }, entries);
}

export function encodeChunk({ entries, codes }: ChunkCells, type: StoredType): EncodedChunk {
  const values = codes === undefined ? plainValues(entries) : dictionaryValues(entries, codes);
  const { positions, indexes, filledCount } = values;
  const { bytes, bounds } = plainEncoder(type)(entries, positions);
  const pages = indexes
    ? [
        dictionaryPage(positions.length, bytes),
        dataPage(values, packedIndexes(indexes, positions.length)),
      ]
    : [dataPage(values, [bytes])];
  return {
    parts: pages.flatMap(({ header, body }) => [header, body]),
    dictionaryBytes: indexes ? pages[0].header.length + pages[0].body.length : 0,
    facts: {
      encodings: indexes ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
      statistics: { ...bounds, null_count: BigInt((codes ?? entries).length - filledCount) },
      total_uncompressed_size: BigInt(pages.reduce((sum, { fullSize }) => sum + fullSize, 0)),
    },
  };
}
