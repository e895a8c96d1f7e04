/** Keeps what scripts leave behind, their cached steps and their results, within a size. */
import { appendFileSync, existsSync, lstatSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../base/files.js';
import { cacheFolder } from './cache.js';
import { removeLeftovers } from '../base/leftovers.js';
import { discard } from './stage.js';
import { type Checkpoint, isCheckpoint } from './state.js';
import type { Store } from './store.js';

/** In a script's result: the time until which a command later in its pipe may still need it. */
const FROM_SCRIPT = '.from-script';
/** One line per addition, so that the folders are measured only when they may be too large. */
const TALLY = '.tally';
const FOLDER_BYTES = 16 * 1024;
const BLOCK_BYTES = 4096;

export function tally(store: Store, files: number, bytes: number): void {
  appendFileSync(join(store.root, TALLY), `${FOLDER_BYTES + files * BLOCK_BYTES + bytes}\n`);
}

export function markAsScriptResult({ folder }: Checkpoint, keepUntil: number): void {
  writeFileSync(join(folder, FROM_SCRIPT), String(keepUntil));
}

/** The bytes of the folder's files that are not in `counted` yet. Checkpoints share most of theirs. */
export function unsharedBytes(folder: string, counted: Set<number>): number {
  return namesIn(folder).reduce((sum, name) => {
    const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (stats === undefined || counted.has(stats.ino)) return sum;
    counted.add(stats.ino);
    return sum + Math.ceil(stats.size / BLOCK_BYTES) * BLOCK_BYTES;
  }, BLOCK_BYTES);
}

function removable(store: Store): string[] {
  const current = store.current();
  const spared = [store.numbered().at(-1), isCheckpoint(current) ? current.name : undefined];
  const results = store
    .numbered()
    .filter((name) => !spared.includes(name))
    .map((name) => store.folderOf(name))
    .filter((folder) => existsSync(join(folder, FROM_SCRIPT)))
    .filter((folder) => Number(readFileSync(join(folder, FROM_SCRIPT), 'utf8')) <= Date.now());
  const cache = cacheFolder(store);
  const entries = namesIn(cache).filter((name) => !name.startsWith('.'));
  return [...results, ...entries.map((name) => join(cache, name))];
}

/**
 * Removes the cached steps and script results that were used longest ago, until the rest fit in
 * `limit` bytes.
 */
export function trim(store: Store, limit: number): void {
  const used = (folder: string): number =>
    lstatSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const folders = removable(store).map((folder) => ({ folder, time: used(folder) }));
  const counted = new Set<number>();
  let [total, kept] = [0, 0];
  for (const { folder } of folders.sort((a, b) => b.time - a.time)) {
    total += unsharedBytes(folder, counted);
    if (total > limit) discard(folder);
    else kept = total;
  }
  removeLeftovers(cacheFolder(store));
  if (existsSync(store.root)) writeFileSync(join(store.root, TALLY), `${kept}\n`);
}

export function trimIfOver(store: Store, limit: number): void {
  const path = join(store.root, TALLY);
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
  if (lines.reduce((sum, line) => sum + Number(line), 0) > limit) trim(store, limit);
}
