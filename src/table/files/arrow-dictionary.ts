/**
 * A column file of dictionaries is an Arrow IPC stream too. Each batch is two messages: a dictionary
 * that replaces the one before, and 16-bit codes. So any batch can be written and read by itself.
 * As Arrow's readers expect, it is the code that is null. Its entry holds the marker.
 */
import { bytesOfWords, MessageParts, validityBits } from './arrow.js';
import { Cells, type CodedCells } from '../cells/cells.js';
import type { Dictionary } from '../dictionaries/dictionary.js';
import type { ReadBuffer } from '../cells/read-buffer.js';

/** The schema: one nullable field named `text`, a dictionary of Utf8 with Uint16 indices. */
// prettier-ignore
export const DICTIONARY_STREAM_START = bytesOfWords(Int32Array.of(
  -1, 0x98, 0x10, 0xa0000, 0x6000c, 0x80005, 0xa, 0x40100, 0xc, 0x80008,
  0x40000, 8, 4, 1, 0x14, 0x180010, 0x60008, 0xc0007, 0x140010, 0x10,
  0x5010000, 0x14, 0x40, 0x20, 4, 0, 4, 0x74786574, 0, 0xa0008,
  0x40000, 8, 0xc, 0x60000, 0x40008, 6, 0x10, 0x40004, 4, 0,
));

/** A dictionary batch with three buffers and one field node. The numbers that vary are 0. */
// prettier-ignore
const ENTRIES_HEADER = Int32Array.of(
  -1, 0xa8, 0x14, 0, 0x14000c, 0x50006, 0xc0008, 0xc, 0x40200, 0x14, 0,
  0, 0xa0008, 0x40000, 8, 0x10, 0xa0000, 0xc0018, 0x80004, 0xa, 0x4c, 0x10,
  0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0,
);
const IN_ENTRIES = { body: 10, rows: 22, offsets: 30, values: 34, cells: 40 };

/** A record batch with two buffers and one field node. */
// prettier-ignore
const CODES_HEADER = Int32Array.of(
  -1, 0x88, 0x14, 0, 0x16000c, 0x50006, 0xc0008, 0xc, 0x40300, 0x18, 0, 0,
  0xa0000, 0xc0018, 0x80004, 0xa, 0x3c, 0x10, 0, 0, 0, 2, 0, 0,
  0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0,
);
const IN_CODES = { body: 10, rows: 18, validity: 22, codes: 26, cells: 32, nulls: 34 };

/** @param nulls For each row, 1 if it is null. */
export function encodeDictionaryBatch(
  { entries, codes }: Dictionary,
  nulls: Uint8Array | undefined,
  nullCount: number,
): Uint8Array[] {
  const first = new MessageParts(ENTRIES_HEADER, IN_ENTRIES.body);
  first.add(IN_ENTRIES.offsets, bytesOfWords(entries.offsets));
  first.add(IN_ENTRIES.values, entries.bytes);
  first.header[IN_ENTRIES.rows] = first.header[IN_ENTRIES.cells] = entries.length;
  const second = new MessageParts(CODES_HEADER, IN_CODES.body);
  if (nulls !== undefined && nullCount > 0) second.add(IN_CODES.validity, validityBits(nulls));
  second.add(IN_CODES.codes, bytesOfWords(codes));
  second.header[IN_CODES.rows] = second.header[IN_CODES.cells] = codes.length;
  second.header[IN_CODES.nulls] = nullCount;
  return [...first.parts, ...second.parts];
}

/** An entry is null if the rows that have its code are. */
function nullEntries(validity: Uint8Array, codes: Int32Array, entryCount: number): Uint8Array {
  const nulls = new Uint8Array(entryCount);
  for (let row = 0; row < codes.length; row++) {
    const bits = validity[row >> 3];
    if (bits === 0xff) row += 7;
    else if (((bits >> (row & 7)) & 1) === 0) nulls[codes[row]] = 1;
  }
  return nulls;
}

/** The entries share the bytes of `batch`, which must start at a multiple of four. */
export function decodeDictionaryBatch(batch: Uint8Array, room: ReadBuffer): CodedCells {
  const { buffer, byteOffset } = batch;
  const first = new Int32Array(buffer, byteOffset, ENTRIES_HEADER.length);
  const firstBody = byteOffset + first.byteLength;
  const second = new Int32Array(buffer, firstBody + first[IN_ENTRIES.body], CODES_HEADER.length);
  const secondBody = second.byteOffset + second.byteLength;
  const codes = room.takeCodes(second[IN_CODES.rows]);
  codes.set(new Uint16Array(buffer, secondBody + second[IN_CODES.codes], codes.length));
  const count = first[IN_ENTRIES.rows];
  const entries = new Cells(
    new Int32Array(buffer, firstBody + first[IN_ENTRIES.offsets], count + 1),
    Buffer.from(buffer, firstBody + first[IN_ENTRIES.values], first[IN_ENTRIES.values + 2]),
    second[IN_CODES.nulls] === 0
      ? undefined
      : nullEntries(new Uint8Array(buffer, secondBody), codes, count),
  );
  return { entries, codes };
}
