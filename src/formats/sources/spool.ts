import { closeSync, openSync } from 'node:fs';
import { writeAll } from '../../base/files.js';
import type { Progress } from '../../base/host.js';
import { scratchPath } from '../../table/scratch.js';

export type Write = (chunk: Uint8Array) => void;

/** Makes a scratch file of what `fill` writes. `progress` is told each new size, and may throw to stop it. */
export async function spoolFrom(
  fill: (write: Write) => Promise<void>,
  progress: Progress,
): Promise<string> {
  const path = scratchPath();
  const fd = openSync(path, 'w');
  try {
    let size = 0;
    await fill((chunk) => {
      progress.update((size += chunk.length));
      writeAll(fd, chunk);
    });
    return path;
  } finally {
    progress.finish();
    closeSync(fd);
  }
}

/** Writes a stream to a scratch file. */
export function spool(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  progress: Progress,
): Promise<string> {
  return spoolFrom(async (write) => {
    for await (const chunk of chunks) write(chunk);
  }, progress);
}
