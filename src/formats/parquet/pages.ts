/** The pages of one column in one row group, for a column that is no list, struct or map. */
import * as zlib from 'node:zlib';
import type { ColumnMetaData, CompressionCodec, Compressors } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import { DfsError } from '../../base/errors.js';

export interface Page {
  readonly kind: 'dictionary' | 'plain' | 'indexes';
  /** For each row, 1 if it has a value and 0 if it is null. Absent if no row is null. */
  readonly filled: Uint8Array | undefined;
  /** The number of values, which leaves out the nulls. */
  readonly count: number;
  readonly values: Buffer;
}

type Header = ReturnType<typeof parquetHeader>;

const CODECS: Compressors = {
  ...compressors,
  GZIP: (input, length) => zlib.gunzipSync(input, { maxOutputLength: Math.max(length, 1) }),
};

function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

function unpacked(bytes: Buffer, length: number, codec: CompressionCodec): Buffer {
  if (length === 0) return Buffer.alloc(0);
  const page = decompressPage(bytes, length, codec, CODECS);
  return Buffer.from(page.buffer, page.byteOffset, page.length);
}

/** Fills `numbers` from Parquet's mix of repeated and bit-packed numbers. */
function unpackInto<T extends Uint8Array | Int32Array>(numbers: T, bytes: Buffer, bits: number): T {
  if (bits > 0) readRleBitPackedHybrid(readerOf(bytes), bits, numbers, bytes.length);
  return numbers;
}

/** The positions in the dictionary of a page's values. */
export function indexesOf({ values, count }: Page): Int32Array {
  return unpackInto(new Int32Array(count), values.subarray(1), values.readUInt8(0));
}

function dataPage(encoding: string, rows: number, levels: Buffer | null, values: Buffer): Page {
  if (encoding !== 'PLAIN' && !encoding.endsWith('_DICTIONARY'))
    throw new Error(`a page is in the encoding ${encoding}`);
  const kind = encoding === 'PLAIN' ? 'plain' : 'indexes';
  const filled = levels === null ? undefined : unpackInto(new Uint8Array(rows), levels, 1);
  if (!filled?.includes(0)) return { kind, filled: undefined, count: rows, values };
  let count = 0;
  for (let row = 0; row < rows; row++) count += filled[row];
  return { kind, filled, count, values };
}

function pageOf(header: Header, body: Buffer, codec: CompressionCodec, hasLevels: boolean): Page {
  const { uncompressed_page_size: size, dictionary_page_header: dictionary } = header;
  const { data_page_header: first, data_page_header_v2: second } = header;
  if (dictionary) {
    const values = unpacked(body, size, codec);
    return { kind: 'dictionary', filled: undefined, count: dictionary.num_values, values };
  }
  if (second) {
    // Version 2 keeps the levels, which tell the nulls, in front of the compressed part.
    const start = second.repetition_levels_byte_length;
    const end = start + second.definition_levels_byte_length;
    const used = second.is_compressed === false ? 'UNCOMPRESSED' : codec;
    const values = unpacked(body.subarray(end), size - end, used);
    const levels = hasLevels ? body.subarray(start, end) : null;
    return dataPage(second.encoding, second.num_values, levels, values);
  }
  if (!first || (hasLevels && first.definition_level_encoding !== 'RLE'))
    throw new Error('a page is of an unusual kind');
  const bytes = unpacked(body, size, codec);
  const end = hasLevels ? 4 + bytes.readUInt32LE(0) : 0;
  const levels = hasLevels ? bytes.subarray(4, end) : null;
  return dataPage(first.encoding, first.num_values, levels, bytes.subarray(end));
}

/** Node has `crc32` from 20.15 on. */
function checkSum({ crc }: Header, body: Buffer): void {
  const { crc32 } = zlib as { crc32?: (data: Buffer) => number };
  if (crc === undefined || crc32 === undefined || crc32(body) === crc >>> 0) return;
  throw new DfsError('bad-parquet', 'the Parquet file is damaged: a page fails its checksum', {
    hint: 'Download or copy the file again.',
  });
}

/** Where a column's pages start in the file. Some programs write 0 for a dictionary that is not there. */
export function startOfPages(chunk: ColumnMetaData): number {
  const { dictionary_page_offset: dictionary, data_page_offset: data } = chunk;
  return Number(dictionary && (dictionary < data || !data) ? dictionary : data);
}

/** @param hasLevels Whether the column may hold nulls. */
export function* pagesOf(
  bytes: Buffer,
  codec: CompressionCodec,
  hasLevels: boolean,
): Generator<Page> {
  for (const reader = readerOf(bytes); reader.offset < bytes.length;) {
    const header = parquetHeader(reader);
    const body = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    if (body.length !== header.compressed_page_size) throw new Error('a page is cut short');
    checkSum(header, body);
    yield pageOf(header, body, codec, hasLevels);
  }
}
