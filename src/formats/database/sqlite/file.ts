/** Chooses how SQLite opens a database file. A file that exists is never copied or replaced. */
import * as fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DfsError } from '../../../base/errors.js';
import { syncToDisk, withFile } from '../../../base/files.js';
import { fileStamp } from '../../../store/file-print.js';
import { writeWhole } from '../../staging.js';

/** Does the work on the database at a `file:` URI. */
type Use<T> = (uri: string) => Promise<T>;

const READ_VERSION_AT = 19;
const WAL_VERSION = 2;

function uriOf(path: string, parameters: string): string {
  return `${pathToFileURL(path).href}?${parameters}`;
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

function isWritable(path: string): boolean {
  return succeeds(() => fs.accessSync(path, fs.constants.W_OK));
}

function isInWalMode(path: string): boolean {
  const version = Buffer.alloc(1);
  withFile(path, 'r', (fd) => fs.readSync(fd, version, 0, 1, READ_VERSION_AT));
  return version[0] === WAL_VERSION;
}

/** Reads without locks, and fails if another program wrote to the file meanwhile. */
async function readUnlocked<T>(path: string, read: Use<T>): Promise<T> {
  const stamp = fileStamp(path);
  return read(uriOf(path, 'immutable=1')).finally(() => {
    if (fileStamp(path) === stamp) return;
    const hint = 'Run the command again.';
    throw new DfsError('database-busy', 'another program changed the database meanwhile', { hint });
  });
}

export async function readFile<T>(given: string, read: Use<T>): Promise<T> {
  if (!fs.existsSync(given)) {
    const hint = 'A relative path follows sqlite:///, and an absolute one sqlite:////.';
    throw new DfsError('no-source', 'there is no such database file', { hint });
  }
  const path = fs.realpathSync(given);
  // A read-only connection leaves another program's log as it is.
  if (fs.existsSync(`${path}-wal`)) return read(uriOf(path, 'mode=ro'));
  // The locks of a WAL database are in a file beside it, which only a writer can make and remove.
  const isProtected = !isWritable(path) || !isWritable(dirname(path));
  if (isProtected && isInWalMode(path)) return readUnlocked(path, read);
  // With the right to write, SQLite undoes a write that was cut short, and tidies up on closing.
  return read(uriOf(path, 'mode=rw'));
}

/**
 * Makes a new database under a hidden name, so that a failure leaves no file. Returns undefined if
 * it could not take its name: another program was first, or the file system has no hard links.
 */
function createWhole<T>(path: string, write: Use<T>): Promise<{ result: T } | undefined> {
  return writeWhole(dirname(path), {}, async (staging) => {
    const hidden = staging.newPath();
    const result = await write(uriOf(hidden, 'mode=rwc'));
    if (!succeeds(() => fs.linkSync(hidden, path))) return undefined;
    syncToDisk(dirname(path));
    return { result };
  });
}

export async function writeFile<T>(given: string, write: Use<T>): Promise<T> {
  const path = resolve(given);
  if (!fs.existsSync(dirname(path))) throw new DfsError('io-error', 'its folder does not exist');
  // The log of a deleted database would be applied to a new one, unless SQLite makes it in place.
  const isNew = ['', '-wal', '-journal'].every((ending) => !fs.existsSync(path + ending));
  if (isNew && !isWritable(dirname(path))) {
    throw new DfsError('io-error', 'you may not write to its folder');
  }
  const created = isNew ? await createWhole(path, write) : undefined;
  return created ? created.result : write(uriOf(path, 'mode=rwc'));
}
