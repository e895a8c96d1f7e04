import { createReadStream, createWriteStream } from 'node:fs';
import type { Host } from '../../base/host.js';
import { type Prepared, writePrepared } from './resource-file.js';
import { type TargetHost, writeTarget } from './target.js';

async function compress(source: string, target: string): Promise<void> {
  const { pipeline } = await import('node:stream/promises');
  const { createGzip } = await import('node:zlib');
  await pipeline(createReadStream(source), createGzip(), createWriteStream(target));
}

/** Writes a resource with no descriptor. */
export function saveFile(
  prepared: Prepared,
  target: string,
  host: Host & TargetHost,
): Promise<void> {
  return writeTarget(target, host, async (path, staging) => {
    const plain = /\.gz$/i.test(target) ? staging.newPath() : path;
    await writePrepared(prepared, plain, host);
    if (plain !== path) await compress(plain, path);
  });
}
