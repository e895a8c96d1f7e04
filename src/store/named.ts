/** Named checkpoints: what a name may be, and replacing one without a moment when it is not whole. */
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DfsError, quote, UsageError } from '../base/errors.js';
import { sleepSync, syncToDisk } from '../base/files.js';
import { tryLock } from '../base/lock.js';
import { isDataFile } from './inner-steps.js';
import { MANIFEST } from './manifest.js';
import { claim, syncFolder } from './stage.js';

const LONGEST_NAME = 200;

/** The number in `3` or `__3`. */
export function checkpointNumber(name: string): number | undefined {
  const digits = /^(?:__)?(\d{1,15})$/.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** As users write it: `3` for `__3`, and a name as it is. */
export function shortName(name: string): string {
  return String(checkpointNumber(name) ?? name);
}

export function checkName(name: string): void {
  const fits = name !== '' && Buffer.byteLength(name) <= LONGEST_NAME;
  if (fits && !/^\.|[/\\\p{Cc}]/u.test(name) && checkpointNumber(name) === undefined) return;
  throw new UsageError('bad-checkpoint-name', `${quote(name)} cannot name a checkpoint`, {
    hint: 'A name is not empty or a number, has no slash and does not start with a dot.',
  });
}

const LONGEST_WAIT = 60_000;

function withLock(folder: string, work: () => void): void {
  const lock = join(dirname(folder), `.lock-${basename(folder)}`);
  for (const start = Date.now(); !tryLock(lock); sleepSync(5)) {
    if (Date.now() - start < LONGEST_WAIT) continue;
    const hint = `If no other dfs is running, remove ${lock}`;
    throw new DfsError('locked', `another command is still writing ${folder}`, { hint });
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

/**
 * Replaces a checkpoint in place. Data files are named by their content, so the old and the new can
 * share the folder, and renaming the manifest switches from one set to the other.
 */
function replace(staged: string, folder: string): void {
  if (!existsSync(join(folder, MANIFEST))) {
    throw new DfsError('not-a-checkpoint', `${folder} exists and is not a checkpoint`, {
      hint: 'Choose another name, or move it away.',
    });
  }
  const files = new Set(readdirSync(staged).filter((name) => name !== MANIFEST));
  for (const name of files) renameSync(join(staged, name), join(folder, name));
  syncToDisk(folder);
  renameSync(join(staged, MANIFEST), join(folder, MANIFEST));
  syncToDisk(folder);
  for (const name of readdirSync(folder)) {
    if (isDataFile(name) && !files.has(name)) rmSync(join(folder, name));
  }
}

/** Makes the staged checkpoint the one in `folder`, and returns once it is on the disk. */
export function publishNamed(staged: string, folder: string): void {
  syncFolder(staged);
  if (claim(staged, folder)) syncToDisk(dirname(folder));
  else {
    withLock(folder, () => {
      replace(staged, folder);
    });
  }
}
