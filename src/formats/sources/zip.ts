import { statSync } from 'node:fs';
import { posix } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import * as zlib from 'node:zlib';
import { type Entry, openPromise, type ZipFile } from 'yauzl';
import { asDfsError, DfsError, messageOf } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { suggest } from '../../base/suggest.js';
import { groupDigits } from '../../base/words.js';
import { checkExpansion, MAX_ZIP_MEMBERS, pastLimit } from '../limits.js';
import type { Source } from '../reader.js';
import { spool } from './spool.js';

/** Folders, and what file managers add to an archive. */
const CLUTTER = /\/$|(?:^|\/)(?:__MACOSX\/|\.[^/]*$|Thumbs\.db$)/;

function damaged(error: unknown): DfsError {
  const failure = asDfsError(error);
  if (failure.code !== 'unexpected') return failure;
  const leaves = /^(?:invalid relative|absolute) path: (.*)/s.exec(messageOf(error));
  const message = leaves
    ? `the zip has a path that leaves its folder: ${leaves[1]}`
    : 'the zip file is damaged or cut short';
  return new DfsError('bad-archive', message, { cause: error });
}

/** yauzl would inflate in chunks of 16 kB, and handing those over takes as long as inflating them. */
async function contentOf(file: ZipFile, entry: Entry): Promise<Readable> {
  const stored = await file.openReadStreamPromise(entry, { decodeFileData: false });
  if (!entry.isCompressed()) return stored;
  // Whoever reads the last stream gets the error of either.
  return pipeline(stored, zlib.createInflateRaw({ chunkSize: 2 ** 20 }), () => undefined);
}

/** Holds a member to its stated size and checksum. Node has `crc32` from 20.15 on. */
async function* checked(chunks: AsyncIterable<Buffer>, entry: Entry): AsyncGenerator<Buffer> {
  const { crc32 } = zlib as { crc32?: (data: Buffer, value: number) => number };
  let [sum, size] = [0, 0];
  for await (const chunk of chunks) {
    if ((size += chunk.length) > entry.uncompressedSize) break;
    sum = crc32?.(chunk, sum) ?? 0;
    yield chunk;
  }
  if (size !== entry.uncompressedSize) throw new Error('wrong size');
  if (crc32 !== undefined && sum !== entry.crc32) throw new Error('wrong checksum');
}

/** An open zip file. Members are unpacked to scratch files, never to the paths that they name. */
export class Zip {
  private unpacked = 0;

  constructor(
    readonly source: Source,
    private readonly file: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  /** The paths that may hold data. */
  get names(): string[] {
    return this.paths.filter((name) => !CLUTTER.test(name));
  }

  async extract(name: string, host: Host): Promise<Source> {
    const entry = this.entries.get(name);
    const label = `${this.source.label}: ${name}`;
    if (entry === undefined) {
      throw new DfsError('no-source', `${label}: no such file`, {
        hint: suggest(name, this.names, 'files'),
      });
    }
    try {
      if (entry.isEncrypted()) throw new DfsError('bad-archive', 'the file needs a password');
      if (!entry.canDecodeFileData())
        throw new DfsError('bad-archive', 'the file is packed by a method other than deflate');
      checkExpansion(statSync(this.source.path).size, (this.unpacked += entry.uncompressedSize));
      const chunks = checked(await contentOf(this.file, entry), entry);
      const path = await spool(chunks, host.progress(label, entry.uncompressedSize));
      return { path, label, fileName: posix.basename(name) };
    } catch (error) {
      throw damaged(error).at(label);
    }
  }
}

async function entriesOf(file: ZipFile): Promise<Map<string, Entry>> {
  if (file.entryCount > MAX_ZIP_MEMBERS) {
    throw pastLimit(`the zip has more than ${groupDigits(MAX_ZIP_MEMBERS)} files`);
  }
  const entries = new Map<string, Entry>();
  for await (const entry of file.eachEntry()) entries.set(posix.normalize(entry.fileName), entry);
  return entries;
}

export async function withZip<T>(source: Source, use: (zip: Zip) => Promise<T>): Promise<T> {
  const fail = (error: unknown): never => {
    throw damaged(error).at(source.label);
  };
  const file = await openPromise(source.path, { autoClose: false }).catch(fail);
  try {
    return await use(new Zip(source, file, await entriesOf(file).catch(fail)));
  } finally {
    file.close();
  }
}
