import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../base/errors.js';
import { syncToDisk } from '../base/files.js';
import { ownPrefix } from '../base/leftovers.js';
import { randomId } from '../base/random-id.js';
import { keepInnerSteps } from './inner-steps.js';
import { MANIFEST, manifestText } from './manifest.js';
import { distinctFiles } from './package-files.js';
import type { Checkpoint, State } from './state.js';

/** A path for work in progress. If this process dies, the next command removes what is there. */
export function temporaryName(parent: string): string {
  return join(parent, ownPrefix() + randomId(12));
}

/** Renames a folder, unless another one has the name. */
export function claim(folder: string, target: string): boolean {
  try {
    renameSync(folder, target);
    return true;
  } catch (error) {
    if (['ENOTEMPTY', 'EEXIST', 'ENOTDIR'].includes(systemCode(error) ?? '')) return false;
    throw error;
  }
}

/** Removes a checkpoint in one move, so that a kill never leaves half of it under its name. */
export function discard(folder: string): void {
  const trash = temporaryName(dirname(folder));
  try {
    renameSync(folder, trash);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
  }
  rmSync(trash, { recursive: true, force: true });
}

export function syncFolder(folder: string): void {
  for (const name of readdirSync(folder)) syncToDisk(join(folder, name));
  syncToDisk(folder);
}

/**
 * Builds a checkpoint in a temporary folder inside `parent`. `publish` moves it into place and
 * gives the folder that it ends up in.
 */
export function stage(
  parent: string,
  { innerSteps = [], ...state }: State,
  publish: (staged: string) => string,
): Checkpoint {
  const staged = temporaryName(parent);
  const [id, time] = [randomId(16), Date.now()];
  mkdirSync(staged);
  try {
    for (const file of distinctFiles(state.pkg)) file.saveTo(join(staged, file.name));
    keepInnerSteps(innerSteps, staged);
    writeFileSync(join(staged, MANIFEST), manifestText(state, id, time));
    const folder = publish(staged);
    return { ...state, id, time, folder, name: basename(folder) };
  } finally {
    if (existsSync(staged)) rmSync(staged, { recursive: true, force: true });
  }
}
