/** Telling whether a source file is still what a cached step read. */
import { readSync, statSync } from 'node:fs';
import { withFile } from '../base/files.js';
import { nodeCrypto } from '../base/slow-modules.js';

export const ABSENT = 'absent';

/**
 * The hash of a file's content. Returns undefined for what cannot be read twice, such as a pipe.
 */
export function filePrint(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats === undefined) return ABSENT;
    if (!stats.isFile() || /^\/(?:dev|proc|sys)\//.test(path)) return undefined;
    return withFile(path, 'r', (fd) => {
      const hash = nodeCrypto().createHash('sha256');
      const buffer = Buffer.allocUnsafe(Math.min(stats.size + 1, 2 ** 20));
      for (let got; (got = readSync(fd, buffer)) > 0;) hash.update(buffer.subarray(0, got));
      return hash.digest('hex');
    });
  } catch {
    return undefined;
  }
}

/** Changes whenever the file is written or replaced, and costs no read. */
export function fileStamp(path: string): string {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats === undefined ? ABSENT : `${stats.ino}:${stats.size}:${stats.ctimeNs}`;
  } catch {
    return ABSENT;
  }
}

/** Returns undefined if the fingerprint is a hash, and not a stamp. */
export function sizeInStamp(print: string): number | undefined {
  return print.includes(':') ? Number(print.split(':')[1]) : undefined;
}

const LARGEST_HASHED = 2 ** 20;

/**
 * A fingerprint that is cheap enough for every step. A large file goes by its stamp, since hashing
 * it would slow each load. Such a file may then seem changed when it is not, but never the reverse.
 */
export function quickFilePrint(path: string): string {
  const stamp = fileStamp(path);
  if (stamp === ABSENT || statSync(path).size > LARGEST_HASHED) return stamp;
  return filePrint(path)?.slice(0, 32) ?? stamp;
}
