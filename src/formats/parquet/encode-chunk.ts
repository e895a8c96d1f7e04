/** A chunk is one column's part of a row group: a page of values, with a dictionary if that pays. */
import type { ColumnMetaData } from 'hyparquet';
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
  const rows = filledRowsOf(entries);
  const indexOfCode = new Int32Array(entries.length);
  for (let i = 0; i < rows.length; i++) indexOfCode[rows[i]] = i;
  const indexes = new Int32Array(filledRows.length);
  for (let i = 0; i < indexes.length; i++) indexes[i] = indexOfCode[codes[filledRows[i]]];
  return { cells: entries, rows, indexes };
}

function packed(numbers: Uint8Array | Int32Array, bits: number): Uint8Array {
  const writer = new ByteWriter(Math.ceil((numbers.length * (bits + 1)) / 8));
  writeRleBitPackedHybrid(writer, numbers, bits);
  return writer.getBytes();
}

/** Each row has the level 1 if it has a value, and 0 if it is null. */
function packedLevelsOf({ nulls, length }: Cells): Uint8Array {
  if (nulls !== undefined)
    return packed(
      nulls.map((isNull) => 1 - isNull),
      1,
    );
  // A run is twice its length, and then its value.
  const run = new ByteWriter();
  run.appendVarInt(2 * length);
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

function dataPage(
  cells: Cells,
  encoding: 'PLAIN' | 'RLE_DICTIONARY',
  values: readonly Uint8Array[],
): Page {
  const packedLevels = packedLevelsOf(cells);
  const levelsSize = Buffer.alloc(4);
  levelsSize.writeUInt32LE(packedLevels.length);
  const data_page_header = {
    num_values: cells.length,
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

/** @param mayRepeat False if the cells are known to be too varied for a dictionary. */
export function encodeChunk(cells: Cells, type: StoredType, mayRepeat: boolean): EncodedChunk {
  const filledRows = filledRowsOf(cells);
  const mayPay = mayRepeat && type.type !== 'BOOLEAN' && filledRows.length >= USES_PER_ENTRY;
  const dictionary = mayPay ? asDictionary(cells, filledRows) : undefined;
  const { cells: values, rows, indexes }: Values = dictionary ?? { cells, rows: filledRows };
  const { bytes, bounds } = plainEncoder(type)(values, rows);
  const pages = indexes
    ? [
        dictionaryPage(rows.length, bytes),
        dataPage(cells, 'RLE_DICTIONARY', packedIndexes(indexes, rows.length)),
      ]
    : [dataPage(cells, 'PLAIN', [bytes])];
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
