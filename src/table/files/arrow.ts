/**
 * A column file is an Arrow IPC stream: `STREAM_START`, one message per batch, `STREAM_END`.
 * With one Utf8 column, Arrow's flatbuffer headers are constant but for a few numbers, so they are
 * written out here as 32-bit words. The tests read the files with an Arrow library.
 */
import { Cells } from '../cells/cells.js';

export const bytesOfWords = (words: ArrayBufferView): Uint8Array =>
  new Uint8Array(words.buffer, words.byteOffset, words.byteLength);

/** The schema: one nullable Utf8 field named `text`. */
// prettier-ignore
export const STREAM_START = bytesOfWords(Int32Array.of(
  -1, 0x70, 0x10, 0xa0000, 0xa000c, 0x40009, 0xa, 0x10, 0x40100, 0x80008,
  0x40000, 8, 4, 1, 0x14, 0x140010, 0xf0010, 0x8000e, 0x40000, 0x10,
  0x1c, 0x20, 0x1050000, 4, 4, 0x74786574, 0, 0, 0x40004, 4,
));

export const STREAM_END = bytesOfWords(Int32Array.of(-1, 0));

/** A record batch with three buffers and one field node. The numbers that vary are 0. */
// prettier-ignore
const HEADER = Int32Array.of(
  -1, 0xa8, 0x14, 0, 0x16000c, 0x130014, 0x4000c, 0xc, 0, 0, 0x18,
  0x3000000, 0xe0004, 0x10001c, 0x8000c, 0x40000, 0xe, 0x18, 0x1c, 0x50, 0, 0,
  0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0,
);

/** Where those numbers stand. Each buffer has its place in the body, and two words on, its length. */
const AT = { body: 8, rows: 20, validity: 26, offsets: 30, values: 34, cells: 40, nulls: 42 };

const PADDING = new Uint8Array(8);

export function validityBits(nulls: Uint8Array): Uint8Array {
  const bits = new Uint8Array((nulls.length + 7) >> 3);
  for (let i = 0; i < nulls.length; i++) bits[i >> 3] |= (nulls[i] ^ 1) << (i & 7);
  return bits;
}

function nullBytes(bits: Uint8Array, length: number): Uint8Array {
  const nulls = new Uint8Array(length);
  for (let i = 0; i < length; i++) nulls[i] = ((bits[i >> 3] >> (i & 7)) & 1) ^ 1;
  return nulls;
}

/** One message, in pieces that share the buffers that are added. */
export class MessageParts {
  readonly header: Int32Array;
  readonly parts: Uint8Array[];

  /** @param bodyAt Where the header has the length of the body. */
  constructor(
    template: Int32Array,
    private readonly bodyAt: number,
  ) {
    this.header = template.slice();
    this.parts = [bytesOfWords(this.header)];
  }

  /** @param at Where the header has the buffer's place. */
  add(at: number, buffer: Uint8Array): void {
    const { header, bodyAt, parts } = this;
    const padding = -buffer.length & 7;
    header[at] = header[bodyAt];
    header[at + 2] = buffer.length;
    header[bodyAt] += buffer.length + padding;
    if (buffer.length > 0) parts.push(buffer);
    if (padding > 0) parts.push(PADDING.subarray(0, padding));
  }
}

/** The pieces share the buffers of `cells`, which must start at offset 0. */
export function encodeBatch(cells: Cells, nullCount: number): Uint8Array[] {
  const { length, offsets, bytes, nulls } = cells;
  const message = new MessageParts(HEADER, AT.body);
  if (nulls !== undefined && nullCount > 0) message.add(AT.validity, validityBits(nulls));
  message.add(AT.offsets, bytesOfWords(offsets));
  message.add(AT.values, bytes);
  message.header[AT.rows] = message.header[AT.cells] = length;
  message.header[AT.nulls] = nullCount;
  return message.parts;
}

/** The cells share the bytes of `message`, which must start at a multiple of four. */
export function decodeBatch({ buffer, byteOffset }: Uint8Array): Cells {
  const header = new Int32Array(buffer, byteOffset, HEADER.length);
  const start = (at: number): number => byteOffset + HEADER.byteLength + header[at];
  const length = header[AT.rows];
  return new Cells(
    new Int32Array(buffer, start(AT.offsets), length + 1),
    Buffer.from(buffer, start(AT.values), header[AT.values + 2]),
    header[AT.nulls] === 0
      ? undefined
      : nullBytes(new Uint8Array(buffer, start(AT.validity)), length),
  );
}
