/** Skips a step if all that it would read is as it was, and otherwise records what it reads. */
import { resolve } from 'node:path';
import { BUILD_ID, NODE_VERSION } from '../base/build-info.js';
import { findCached, putCached } from '../store/cache.js';
import { filePrint, fileStamp } from '../store/file-print.js';
import { packageHash } from '../store/identity.js';
import { distinctFiles } from '../store/package-files.js';
import type { State } from '../store/state.js';
import type { Store } from '../store/store.js';
import { tally } from '../store/trim.js';
import { contentHash } from '../table/hash.js';
import type { Package } from '../table/package.js';
import type { StepContext } from './context.js';
import type { Session } from './session.js';
import type { StepCall } from './step-call.js';

export function cacheKey(
  { environment, folder }: Pick<Session, 'environment' | 'folder'>,
  words: readonly string[],
  inputHash: string,
): string {
  const setting = [BUILD_ID, NODE_VERSION, environment.TZ, folder];
  return contentHash(JSON.stringify([setting, words, inputHash]));
}

/** Counts the room that a result takes beyond its input, so that the cache can be trimmed in time. */
function tallyNewFiles(store: Store, input: Package, result: Package): void {
  const old = new Set(distinctFiles(input).map(({ name }) => name));
  const files = distinctFiles(result);
  const added = files.reduce((sum, { name, info }) => sum + (old.has(name) ? 0 : info.size), 0);
  tally(store, files.length, added);
}

export async function runCached(
  session: Session,
  step: StepCall,
  input: State,
  context: StepContext,
  run: (context: StepContext) => Promise<Package>,
): Promise<Package> {
  const [store, key] = [session.homeStore, cacheKey(session, step.words, packageHash(input.pkg))];
  const hit = findCached(store, key);
  if (hit !== undefined) {
    session.note(`${step.processor?.name ?? '--fields'}: unchanged, taken from the cache`);
    for (const [path] of hit.files) context.inputs.file(path);
    for (const note of hit.notes) context.note(note);
    for (const [name, value] of hit.stats) context.stats.set(name, value);
    context.tables.push(...hit.tables);
    return hit.pkg;
  }

  // A file is fingerprinted before the step reads it, so that a change meanwhile can be noticed.
  const files = new Map<string, { print: string; stamp: string }>();
  const file = (given: string): void => {
    context.inputs.file(given);
    const path = resolve(session.folder, given);
    if (context.hasReachedOut() || files.has(path)) return;
    const [stamp, print] = [fileStamp(path), filePrint(path)];
    if (print === undefined) context.inputs.markUncacheable();
    else files.set(path, { print, stamp });
  };
  const pkg = await run({ ...context, inputs: { ...context.inputs, file } });
  const hasChangedFile = [...files].some(([path, { stamp }]) => fileStamp(path) !== stamp);
  if (context.hasReachedOut() || hasChangedFile) return pkg;
  const prints = [...files].map(([path, { print }]) => [path, print] as const);
  const { notes, stats, tables } = context;
  putCached(store, key, { pkg, files: prints, notes, stats: [...stats], tables });
  tallyNewFiles(store, input.pkg, pkg);
  return pkg;
}
