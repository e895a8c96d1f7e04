import {
  closeSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  writeSync,
  writevSync,
} from 'node:fs';
import { systemCode } from './errors.js';

const pause = new Int32Array(new SharedArrayBuffer(4));

export function sleepSync(milliseconds: number): void {
  Atomics.wait(pause, 0, 0, milliseconds);
}

/** Writes every byte, also to a pipe that is full and does not block. */
export function writeAll(fd: number, data: Uint8Array | string): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
      sleepSync(1);
    }
  }
}

/** Writes the parts to a file, in one call if the system takes them all. */
export function writeParts(fd: number, parts: readonly Uint8Array[]): void {
  let written = writevSync(fd, parts);
  for (const part of parts) {
    if (written < part.length) writeAll(fd, part.subarray(Math.max(written, 0)));
    written -= part.length;
  }
}

export function withFile<T>(path: string, flags: string, use: (fd: number) => T): T {
  const fd = openSync(path, flags);
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

/** Whether the error says only that this file system cannot sync such a file or folder. */
export function cannotSync(error: unknown): boolean {
  return ['EINVAL', 'ENOTSUP'].includes(systemCode(error) ?? '');
}

/** Flushes a file, or a folder's list of names, to the disk. */
export function syncToDisk(path: string): void {
  try {
    withFile(path, 'r', fsyncSync);
  } catch (error) {
    if (!cannotSync(error)) throw error;
  }
}

/** Whether the process that left a file behind is still running. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}

/** The names in a folder; none if it does not exist. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(systemCode(error) ?? '')) return [];
    throw error;
  }
}

/** The path with its links followed, or as it is if nothing is there. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
