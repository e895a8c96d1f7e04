/** A chunk is one column's part of a row group: a page of values, with a dictionary if that pays. */
import type { ColumnMetaData, Encoding } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { snappyCompressor } from 'hysnappy';
import { kernelsCanStart } from '../../base/kernels.js';
import type { Cells } from '../../table/cells.js';
import { dictionaryOf } from '../../table/dictionary.js';
import { plainEncoder } from './plain-values.js';
import type { StoredType } from './stored-types.js';

export interface EncodedChunk {
  readonly parts: readonly Uint8Array[];
  /** The size of the dictionary's page, which comes first. It is 0 if there is none. */
  readonly dictionaryBytes: number;
  readonly facts: Pick<ColumnMetaData, 'encodings' | 'statistics' | 'total_uncompressed_size'>;
}

/** A dictionary pays if its entries are used this many times on average. */
const USES_PER_ENTRY = 5;

let compress: ((bytes: Uint8Array) => Uint8Array) | undefined;

/** Each row has the level 1 if it has a value, and 0 if it is null. */
function levelsOf(cells: Cells): { levels: Uint8Array; filledRows: Int32Array } {
  const [levels, rows] = [new Uint8Array(cells.length), new Int32Array(cells.length)];
  let count = 0;
  for (let row = 0; row < cells.length; row++) {
    if (cells.isNull(row)) continue;
    levels[row] = 1;
    rows[count++] = row;
  }
  return { levels, filledRows: rows.subarray(0, count) };
}

/** The cells to encode, and for a dictionary the position among them of each filled row's cell. */
interface Values {
  readonly cells: Cells;
  readonly rows: Int32Array;
  readonly indexes?: Int32Array;
}

/** Parquet's dictionaries have no nulls, so those of the table's dictionary are left out. */
function asDictionary(cells: Cells, filledRows: Int32Array): Values | undefined {
  const found = dictionaryOf(cells, Math.floor(filledRows.length / USES_PER_ENTRY));
  if (found === undefined) return undefined;
  const { entries, codes } = found;
  const rows = levelsOf(entries).filledRows;
  const indexOfCode = new Int32Array(entries.length);
  for (let i = 0; i < rows.length; i++) indexOfCode[rows[i]] = i;
  const indexes = new Int32Array(filledRows.length);
  for (let i = 0; i < indexes.length; i++) indexes[i] = indexOfCode[codes[filledRows[i]]];
  return { cells: entries, rows, indexes };
}

function packed(numbers: Uint8Array | Int32Array, bits: number): Uint8Array {
  const writer = new ByteWriter();
  writeRleBitPackedHybrid(writer, numbers, bits);
  return writer.getBytes();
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

function dataPage(levels: Uint8Array, encoding: Encoding, values: readonly Uint8Array[]): Page {
  const packedLevels = packed(levels, 1);
  const levelsSize = Buffer.alloc(4);
  levelsSize.writeUInt32LE(packedLevels.length);
  const data_page_header = {
    num_values: levels.length,
    encoding,
    definition_level_encoding: 'RLE',
    repetition_level_encoding: 'RLE',
  } as const;
  const content = Buffer.concat([levelsSize, packedLevels, ...values]);
  return page({ type: 'DATA_PAGE', data_page_header }, content);
}

function dictionaryPage(entryCount: number, entries: Uint8Array): Page {
  const dictionary_page_header = { num_values: entryCount, encoding: 'PLAIN' } as const;
  return page({ type: 'DICTIONARY_PAGE', dictionary_page_header }, entries);
}

export function encodeChunk(cells: Cells, type: StoredType): EncodedChunk {
  const { levels, filledRows } = levelsOf(cells);
  const mayPay = type.type !== 'BOOLEAN' && filledRows.length >= USES_PER_ENTRY;
  const dictionary = mayPay ? asDictionary(cells, filledRows) : undefined;
  const { cells: values, rows, indexes }: Values = dictionary ?? { cells, rows: filledRows };
  const { bytes, bounds } = plainEncoder(type)(values, rows);
  const pages = indexes
    ? [
        dictionaryPage(rows.length, bytes),
        dataPage(levels, 'RLE_DICTIONARY', packedIndexes(indexes, rows.length)),
      ]
    : [dataPage(levels, 'PLAIN', [bytes])];
  return {
    parts: pages.flatMap(({ header, body }) => [header, body]),
    dictionaryBytes: indexes ? pages[0].header.length + pages[0].body.length : 0,
    facts: {
      encodings: indexes ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
      statistics: { ...bounds, null_count: BigInt(cells.length - filledRows.length) },
      total_uncompressed_size: BigInt(pages.reduce((sum, { fullSize }) => sum + fullSize, 0)),
    },
  };
}
