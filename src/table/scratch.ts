/** One temporary folder per process, made on first use and removed on exit. */
import { mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ownPrefix, tidyUp } from '../base/leftovers.js';
import { tmpdir } from '../base/slow-modules.js';

/** The system's temporary folder. Other programs use it too, so only what is surely ours is tidied. */
export function systemScratchParent(): string {
  tidyUp(tmpdir(), Infinity);
  return tmpdir();
}

let parent = systemScratchParent;
let folder: string | undefined;
let filesMade = 0;
let users = 0;

const unreachable = new FinalizationRegistry<string>((path) => {
  rmSync(path, { force: true });
});

/** The shell keeps scratch files beside its checkpoints, so that saving one is a hard link. */
export function keepScratchIn(findParent: () => string): void {
  parent = findParent;
  // Count the shell as a user, so that the files last until it exits even if a module runs its own
  // flow.
  users++;
}

/** A path that nothing has yet. */
export function scratchPath(ending = ''): string {
  if (folder === undefined) {
    folder = mkdtempSync(join(resolve(parent()), ownPrefix()));
    process.once('exit', removeScratch);
  }
  return join(folder, `${++filesMade}${ending}`);
}

/** Removes the file once nothing refers to `owner`. */
export function removeWith(owner: object, path: string): void {
  unreachable.register(owner, path);
}

export function removeScratch(): void {
  if (folder === undefined) return;
  rmSync(folder, { recursive: true, force: true });
  process.off('exit', removeScratch);
  folder = undefined;
}

/** Runs `work`, and removes the scratch folder when the last such work has ended. */
export async function withScratch<T>(work: () => Promise<T>): Promise<T> {
  users++;
  try {
    return await work();
  } finally {
    if (--users === 0) removeScratch();
  }
}
