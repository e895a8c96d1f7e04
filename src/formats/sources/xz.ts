/**
 * The xz decoder stops without a word at the end of a file's first stream. So the streams are found
 * here, from the last one backwards as `xz --list` does, and each is decoded on its own.
 */
import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import xz from 'xz-decompress';
import { DfsError, messageOf } from '../../base/errors.js';
import { headOf } from '../text/text-file.js';
import type { Write } from './spool.js';

const [HEADER_BYTES, FOOTER_BYTES] = [12, 12];

/** How the decoder says that the file uses a filter or a checksum that it lacks. */
const UNSUPPORTED = /error code [2346]$/;

function bytesAt(path: string, start: number, end: number): Buffer {
  if (start < 0) throw new Error('the stream starts before the file does');
  return headOf({ path, start, end }, Infinity);
}

/** The numbers of an index have seven bits in each byte, the lowest first. */
function* numbersIn(bytes: Buffer): Generator<number, void> {
  let [value, unit] = [0, 1];
  for (const byte of bytes) {
    value += (byte & 0x7f) * unit;
    unit *= 0x80;
    if (byte >= 0x80) continue;
    yield value;
    [value, unit] = [0, 1];
  }
}

/** A stream is a header, blocks, an index of the blocks' sizes, and a footer with the index's size. */
function streamStart(path: string, end: number): number {
  const footer = bytesAt(path, end - FOOTER_BYTES, end);
  if (footer.toString('latin1', 10) !== 'YZ') throw new Error('the stream has no footer');
  const indexStart = end - FOOTER_BYTES - (footer.readUInt32LE(4) + 1) * 4;
  const [, blocks, ...sizes] = numbersIn(bytesAt(path, indexStart, end - FOOTER_BYTES));
  let start = indexStart - HEADER_BYTES;
  // Each block has a packed and an unpacked size, and is padded to a multiple of four bytes.
  for (let block = 0; block < blocks && start >= 0; block++)
    start -= Math.ceil(sizes[2 * block] / 4) * 4;
  if (!(start >= 0)) throw new Error('the index does not fit the file');
  return start;
}

function streamsOf(path: string): { start: number; end: number }[] {
  const streams = [];
  for (let end = statSync(path).size; end > 0;) {
    const isPadding = bytesAt(path, end - 4, end).readUInt32LE() === 0;
    const start = isPadding ? end - 4 : streamStart(path, end);
    if (!isPadding) streams.push({ start, end });
    end = start;
  }
  return streams.reverse();
}

export async function unxz(path: string, write: Write): Promise<void> {
  try {
    for (const { start, end } of streamsOf(path)) {
      const packed = Readable.toWeb(createReadStream(path, { start, end: end - 1 }));
      for await (const chunk of new xz.XzReadableStream(packed)) write(chunk);
    }
  } catch (error) {
    if (!UNSUPPORTED.test(messageOf(error))) throw error;
    throw new DfsError('bad-archive', 'the xz data is packed with settings that dfs cannot read', {
      hint: 'Unpack it on the way in: xz -dc FILE | dfs load -',
    });
  }
}
