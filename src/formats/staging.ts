/** Files that appear whole or not at all. */
import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmdirSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { asDfsError, DfsError, systemCode } from '../base/errors.js';
import { syncToDisk } from '../base/files.js';
import type { Host } from '../base/host.js';
import { ownPrefix, removeLeftovers, WRITING, WRITING_LINK } from '../base/leftovers.js';
import { scratchPath } from '../table/scratch.js';

/** A hidden folder where files are written before they take their names. */
export interface Staging {
  /** A path in it that nothing has yet. */
  newPath(): string;
  /** Has the file take the name `target` once all are written. Files do so in this order. */
  publish(path: string, target: string, mode?: number): void;
}

export type Replacer = Pick<Host, 'beforeReplacing'>;

interface Move {
  readonly path: string;
  readonly target: string;
  readonly mode: number | undefined;
}

function sweep(folder: string): void {
  try {
    removeLeftovers(folder, 0, WRITING);
  } catch {
    // Another user's leftover is theirs to remove.
  }
}

/** If this process is killed, the next command finds the folder by this link and removes it. */
function leaveTrail(hidden: string): void {
  try {
    symlinkSync(hidden, scratchPath(WRITING_LINK));
  } catch {
    // Without symbolic links, it stays until the next write to its folder.
  }
}

/** Everything that can fail is done here, before the first file of an earlier dump is replaced. */
function prepare({ path, target, mode }: Move): void {
  mkdirSync(dirname(target), { recursive: true });
  accessSync(dirname(target), constants.W_OK);
  const old = lstatSync(target, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new DfsError('io-error', `${target} is a folder, not a file`);
  if (old?.isFile()) accessSync(target, constants.W_OK);
  const wanted = mode ?? (old?.isFile() ? old.mode : undefined);
  if (wanted !== undefined) chmodSync(path, wanted & 0o777);
  syncToDisk(path);
}

/** The folder of `path` and those above it, up to `top`. */
function foldersUpTo(path: string, top: string): string[] {
  const folder = dirname(resolve(path));
  return folder === top || folder === dirname(folder)
    ? [folder]
    : [folder, ...foldersUpTo(folder, top)];
}

function commit(moves: readonly Move[], top: string, host: Replacer): void {
  moves.forEach(prepare);
  const replaced = moves.filter(({ target }) =>
    lstatSync(target, { throwIfNoEntry: false })?.isFile(),
  );
  const notes = replaced.map(({ target }) => host.beforeReplacing?.(target));
  for (const { path, target } of moves) renameSync(path, target);
  for (const tell of notes) tell?.();
  new Set(moves.flatMap(({ target }) => foldersUpTo(target, top))).forEach(syncToDisk);
}

function removeIfEmpty(folders: readonly string[]): void {
  try {
    for (const folder of folders) rmdirSync(folder);
  } catch {
    // Something else has been put there meanwhile.
  }
}

/** A system error would name a hidden file, so it is told of what the user asked for. */
export function writeFailure(error: unknown, target: string): unknown {
  const code = systemCode(error);
  // A closed pipe is no failure to the shell, which ends quietly.
  if (error instanceof DfsError || code === undefined || code === 'EPIPE') return error;
  const reason = asDfsError(Object.assign(error as Error, { path: undefined })).message;
  return new DfsError('io-error', `cannot write ${target}: ${reason}`, { cause: error });
}

/**
 * Runs `work`, then syncs its files to the disk and gives them their names. If it fails, `folder`
 * is as it was. A file that is replaced keeps its mode.
 */
export async function writeWhole<T>(
  folder: string,
  host: Replacer,
  work: (staging: Staging) => Promise<T>,
): Promise<T> {
  const firstMade = mkdirSync(resolve(folder), { recursive: true });
  sweep(folder);
  const hidden = mkdtempSync(join(resolve(folder), ownPrefix(WRITING)));
  leaveTrail(hidden);
  const moves: Move[] = [];
  let files = 0;
  try {
    const result = await work({
      newPath: () => join(hidden, String(++files)),
      publish: (path, target, mode) => moves.push({ path, target, mode }),
    });
    commit(moves, firstMade === undefined ? resolve(folder) : dirname(firstMade), host);
    rmSync(hidden, { recursive: true, force: true });
    return result;
  } catch (error) {
    rmSync(hidden, { recursive: true, force: true });
    if (firstMade !== undefined) removeIfEmpty(foldersUpTo(hidden, firstMade));
    throw error;
  }
}
