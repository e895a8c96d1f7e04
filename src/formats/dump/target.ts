/** Writes one file that a user named. */
import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DfsError, quote } from '../../base/errors.js';
import { withFile, writeAll } from '../../base/files.js';
import { scratchPath } from '../../table/scratch.js';
import { schemeOf } from '../sources/open.js';
import { type Staging, writeFailure } from '../staging.js';
import type { Sink } from '../writer.js';
import { type DestinationHost, writeFilesAt } from './destination.js';
import { readChunks } from './resource-file.js';

const STDOUT = ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'];
const OPEN_FILE = /^\/(?:dev\/(?:stderr|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

export interface TargetHost extends DestinationHost {
  /** Where `-` goes. */
  readonly output: Sink;
}

/** Makes the file at `path`. It may use `newPath` for files that it needs meanwhile. */
type Make = (path: string, staging: Pick<Staging, 'newPath'>) => void | Promise<void>;

/** Whether the target is a pipe, a device or a file already open, none of which can be replaced. */
export function isStream(target: string): boolean {
  if (STDOUT.includes(target) || OPEN_FILE.test(target)) return true;
  const stats = statSync(target, { throwIfNoEntry: false });
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

async function toStream(target: string, stdout: Sink, make: Make): Promise<void> {
  const path = scratchPath();
  await make(path, { newPath: scratchPath });
  if (STDOUT.includes(target)) readChunks(path, stdout);
  else {
    withFile(target, 'a', (fd) => {
      readChunks(path, (data) => {
        writeAll(fd, data);
      });
    });
  }
}

function toFile(file: string, host: DestinationHost, make: Make): Promise<void> {
  const place = schemeOf(file) === undefined ? dirname(file) : file;
  return writeFilesAt(place, host, async (staging) => {
    const path = staging.newPath();
    await make(path, staging);
    staging.publish(path, file);
  });
}

/** The file appears whole or not at all, and a stream gets its first byte once all are there. */
export async function writeTarget(target: string, host: TargetHost, make: Make): Promise<void> {
  if (target === '' || target.endsWith('/') || /^s3:\/\/[^/]*$/i.test(target)) {
    throw new DfsError('io-error', `expected the name of a file, got ${quote(target)}`);
  }
  try {
    if (isStream(target)) await toStream(target, host.output, make);
    else await toFile(followLinks(target), host, make);
  } catch (error) {
    throw writeFailure(error, target);
  }
}
