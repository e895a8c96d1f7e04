import { createReadStream, statSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { asDfsError, DfsError, systemCode } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { checkExpansion } from '../limits.js';
import { spoolFrom, type Write } from './spool.js';

async function gunzip(path: string, write: Write): Promise<void> {
  const inflater = createGunzip({ chunkSize: 256 * 1024 });
  // An error of either stream comes out of the loop that reads the last one.
  const chunks: AsyncIterable<Buffer> = pipeline(createReadStream(path), inflater, () => undefined);
  for await (const chunk of chunks) write(chunk);
}

/** The decoder works while it is written to. It reports what `write` throws as its own error. */
async function bunzip(path: string, write: Write): Promise<void> {
  const decoder = (await import('unbzip2-stream')).default();
  decoder.on('data', write).on('error', (error) => {
    throw error;
  });
  for await (const chunk of createReadStream(path)) decoder.write(chunk);
  decoder.end();
}

const DECODERS = {
  gzip: gunzip,
  bzip2: bunzip,
  xz: async (path: string, write: Write) => (await import('./xz.js')).unxz(path, write),
};

export type Compression = keyof typeof DECODERS;

function explain(error: unknown, compression: Compression): DfsError {
  const failure = asDfsError(error);
  if (failure.code !== 'unexpected') return failure;
  const gzipFault = systemCode(error) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged';
  const fault = compression === 'gzip' ? gzipFault : 'damaged or cut short';
  return new DfsError('bad-archive', `the ${compression} data is ${fault}`, { cause: error });
}

/** Unpacks a file into a scratch file. Streams that follow one another in it are joined. */
export async function decompress(
  compression: Compression,
  path: string,
  label: string,
  host: Host,
): Promise<string> {
  const packed = statSync(path).size;
  const bar = host.progress(label);
  const update = (size: number): void => {
    checkExpansion(packed, size);
    bar.update(size);
  };
  try {
    const progress = { update, finish: () => bar.finish() };
    return await spoolFrom((write) => DECODERS[compression](path, write), progress);
  } catch (error) {
    throw explain(error, compression);
  }
}
