/** The results of scripts' steps, each a checkpoint folder named by the hash of what went in. */
import { mkdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Package } from '../table/package.js';
import { stringifyJson } from '../values/json-write.js';
import { parsePlainJson } from '../values/plain.js';
import { filePrint } from './file-print.js';
import { readCheckpoint } from './manifest.js';
import { distinctFiles } from './package-files.js';
import { claim, discard, stage } from './stage.js';
import { EMPTY_STATE, type LoadedTable } from './state.js';
import type { Store } from './store.js';

/** What a step did besides giving its package. */
export interface StepRecord {
  /** The files it read, each with the hash of its content. */
  readonly files: readonly (readonly [path: string, print: string])[];
  /** What it told the user, which a skipped step tells again. */
  readonly notes: readonly string[];
  readonly stats: readonly (readonly [string, unknown])[];
  readonly tables: readonly LoadedTable[];
}

export interface CachedStep extends StepRecord {
  readonly pkg: Package;
}

const RECORD = 'step.json';

export function cacheFolder(store: Store): string {
  return join(store.root, '.cache');
}

/** The step's result, if it is there whole and the files that it read are unchanged. */
export function findCached(store: Store, key: string): CachedStep | undefined {
  const folder = join(cacheFolder(store), key);
  try {
    const pkg = readCheckpoint(folder)?.pkg;
    if (pkg === undefined) return undefined;
    const record = parsePlainJson(readFileSync(join(folder, RECORD), 'utf8')) as StepRecord;
    const isWhole = distinctFiles(pkg).every(
      ({ name, info }) => statSync(join(folder, name)).size === info.size,
    );
    if (!isWhole || record.files.some(([path, print]) => filePrint(path) !== print))
      return undefined;
    utimesSync(folder, new Date(), new Date());
    return { ...record, pkg };
  } catch {
    // An entry that cannot be read is a miss: the step runs and replaces it.
    return undefined;
  }
}

/** What the step gave when it last ran, whatever has become of its files since. */
export function lastCachedResult(store: Store, key: string): Package | undefined {
  try {
    return readCheckpoint(join(cacheFolder(store), key))?.pkg;
  } catch {
    return undefined;
  }
}

export function putCached(store: Store, key: string, { pkg, ...record }: CachedStep): void {
  const parent = cacheFolder(store);
  const folder = join(parent, key);
  store.create();
  mkdirSync(parent, { recursive: true });
  stage(parent, { ...EMPTY_STATE, pkg }, (staged) => {
    writeFileSync(join(staged, RECORD), stringifyJson(record));
    if (claim(staged, folder)) return folder;
    discard(folder);
    claim(staged, folder);
    return folder;
  });
}
