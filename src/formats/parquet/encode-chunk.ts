/** A chunk is one column's part of a row group: a page of values, with a dictionary if that pays. */
import type { ColumnMetaData } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { snappyCompressor } from 'hysnappy';
import { kernelsCanStart } from '../../base/kernels.js';
import type { Cells } from '../../table/cells.js';
import { KeyTable } from '../../table/key-table.js';
import { KeyBuffer } from '../../values/key/buffer.js';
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

interface Dictionary {
  /** The first row of each distinct text. */
  readonly entries: Int32Array;
  readonly indexes: Int32Array;
}

const [table, key] = [new KeyTable(), new KeyBuffer()];

function dictionaryOf({ bytes, offsets }: Cells, rows: Int32Array): Dictionary | undefined {
  const entries = new Int32Array(Math.floor(rows.length / USES_PER_ENTRY));
  const indexes = new Int32Array(rows.length);
  table.clear();
  for (let i = 0; i < rows.length; i++) {
    const known = table.size;
    key.length = 0;
    key.pushText(bytes, offsets[rows[i]], offsets[rows[i] + 1]);
    if ((indexes[i] = table.add(key)) < known) continue;
    if (known === entries.length) return undefined;
    entries[known] = rows[i];
  }
  return table.size === 0 ? undefined : { entries: entries.subarray(0, table.size), indexes };
}

function packed(numbers: Uint8Array | Int32Array, bits: number): Uint8Array {
  const writer = new ByteWriter();
  writeRleBitPackedHybrid(writer, numbers, bits);
  return writer.getBytes();
}

function packedIndexes({ entries, indexes }: Dictionary): Uint8Array[] {
  const bits = Math.max(1, 32 - Math.clz32(entries.length - 1));
  return [Uint8Array.of(bits), packed(indexes, bits)];
}

type PageKind = Omit<Parameters<typeof writePageHeader>[1], `${string}_page_size`>;

function page(kind: PageKind, content: Uint8Array): { parts: Uint8Array[]; fullSize: number } {
  // The faster compressor is WebAssembly.
  compress ??= kernelsCanStart() ? snappyCompressor() : snappyCompress;
  const body = compress(content);
  const header = new ByteWriter();
  const sizes = { uncompressed_page_size: content.length, compressed_page_size: body.length };
  writePageHeader(header, { ...kind, ...sizes });
  return { parts: [header.getBytes(), body], fullSize: header.offset + content.length };
}

export function encodeChunk(cells: Cells, type: StoredType): EncodedChunk {
  const { levels, filledRows } = levelsOf(cells);
  const dictionary = type.type === 'BOOLEAN' ? undefined : dictionaryOf(cells, filledRows);
  const { bytes, bounds } = plainEncoder(type)(cells, dictionary?.entries ?? filledRows);
  const encoding = dictionary ? 'RLE_DICTIONARY' : 'PLAIN';
  const packedLevels = packed(levels, 1);
  const levelsSize = Buffer.alloc(4);
  levelsSize.writeUInt32LE(packedLevels.length);
  const data = page(
    {
      type: 'DATA_PAGE',
      data_page_header: {
        num_values: cells.length,
        encoding,
        definition_level_encoding: 'RLE',
        repetition_level_encoding: 'RLE',
      },
    },
    Buffer.concat([levelsSize, packedLevels, ...(dictionary ? packedIndexes(dictionary) : [bytes])]),
  );
  const dictionary_page_header = {
    num_values: dictionary?.entries.length ?? 0,
    encoding: 'PLAIN',
  } as const;
  const first = dictionary
    ? page({ type: 'DICTIONARY_PAGE', dictionary_page_header }, bytes)
    : { parts: [], fullSize: 0 };
  return {
    parts: [...first.parts, ...data.parts],
    dictionaryBytes: first.parts.reduce((sum, part) => sum + part.length, 0),
    facts: {
      encodings: dictionary ? ['PLAIN', 'RLE', encoding] : ['PLAIN', 'RLE'],
      statistics: { ...bounds, null_count: BigInt(cells.length - filledRows.length) },
      total_uncompressed_size: BigInt(first.fullSize + data.fullSize),
    },
  };
}
