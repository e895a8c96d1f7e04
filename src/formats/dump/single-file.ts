import { createReadStream, createWriteStream } from 'node:fs';
import { type Host, NO_PROGRESS } from '../../base/host.js';
import type { Resource } from '../../table/resource.js';
import { type Staging, writeFailure } from '../staging.js';
import { writeFilesAt } from './destination.js';
import { type Prepared, writePrepared } from './resource-file.js';
import { type TargetHost, writeTarget } from './target.js';

async function compress(source: string, target: string): Promise<void> {
  const { pipeline } = await import('node:stream/promises');
  const { createGzip } = await import('node:zlib');
  await pipeline(createReadStream(source), createGzip(), createWriteStream(target));
}

/** Makes the file at `path` that is to take the name `target`, whose ending may ask for gzip. */
async function makeFile(
  prepared: Prepared,
  [path, target]: readonly [string, string],
  staging: Pick<Staging, 'newPath'>,
  host: Host,
): Promise<void> {
  const plain = /\.gz$/i.test(target) ? staging.newPath() : path;
  await writePrepared(prepared, plain, host);
  if (plain !== path) await compress(plain, path);
}

/** Writes a resource with no descriptor. */
export function saveFile(
  prepared: Prepared,
  target: string,
  host: Host & TargetHost,
): Promise<void> {
  return writeTarget(target, host, (path, staging) =>
    makeFile(prepared, [path, target], staging, host),
  );
}

/**
 * Writes parts of a resource, each to a file in `folder` or below it. No file takes its name until
 * all are written.
 */
export async function saveParts(
  prepared: Prepared,
  parts: Iterable<[target: string, part: Resource]>,
  folder: string,
  host: Host,
): Promise<void> {
  const progress = host.progress(`writing ${prepared.resource.name}`, prepared.resource.rowCount);
  let rowsWritten = 0;
  try {
    await writeFilesAt(folder, host, async (staging) => {
      for (const [target, resource] of parts) {
        const path = staging.newPath();
        await makeFile({ ...prepared, resource }, [path, target], staging, {
          ...host,
          progress: () => NO_PROGRESS,
        });
        staging.publish(path, target);
        progress.update((rowsWritten += resource.rowCount));
      }
    });
  } catch (error) {
    throw writeFailure(error, folder);
  } finally {
    progress.finish();
  }
}
