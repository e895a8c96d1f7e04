import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** A fixed time and mode, so that the same data gives the same archive. */
const ENTRY = { mtime: new Date(1980, 0, 1), mode: 0o100644, forceDosTimestamp: true };
const USUAL_LEVEL = 6;

/** The path of a file, or bytes that are made only once the members before them are written. */
export type ZipMember = string | Iterable<Uint8Array>;

export async function writeZip(
  path: string,
  members: ReadonlyMap<string, ZipMember>,
  compressionLevel = USUAL_LEVEL,
): Promise<void> {
  const { ZipFile } = (await import('yazl')).default;
  const zip = new ZipFile();
  // With the default of 16 kB, packing would pause for each write.
  const out = createWriteStream(path, { highWaterMark: 2 ** 22 });
  const fail = (error: Error): void => void out.destroy(error);
  const entry = { ...ENTRY, compressionLevel };
  zip.on('error', fail);
  for (const [name, member] of members) {
    if (typeof member === 'string') zip.addFile(member, name, entry);
    else zip.addReadStream(Readable.from(member).on('error', fail), name, entry);
  }
  zip.end();
  await pipeline(zip.outputStream, out);
}
