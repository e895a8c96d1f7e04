/** The entry that the history gets for a step. */
import { dirname, relative } from 'node:path';
import { isPlainObject } from '../base/objects.js';
import { uncheckedArguments } from '../params/bind.js';
import { packageHash } from '../store/identity.js';
import type { Step, StepInputs, StoredCall } from '../store/state.js';
import type { Package } from '../table/package.js';
import { describeChange } from './change.js';
import type { StepContext } from './context.js';
import { fileMark } from './loaded-files.js';
import { recordedCall } from './recorded-words.js';
import type { Session } from './session.js';
import type { StepCall } from './step-call.js';

function survivesJson(data: unknown): boolean {
  if (Array.isArray(data)) return data.every(survivesJson);
  if (isPlainObject(data)) return Object.values(data).every(survivesJson);
  return data === null || ['string', 'boolean'].includes(typeof data) || Number.isFinite(data);
}

/**
 * The step's arguments by name. Words can change their meaning, as the second of `load a.csv b.csv`
 * does when that file goes, but these cannot.
 * @param words The step's words as the history has them.
 */
export async function storedCall(
  { processor, call }: StepCall,
  words: readonly string[],
  session: Session,
): Promise<StoredCall | undefined> {
  if (processor === undefined) return undefined;
  try {
    const given = uncheckedArguments(processor, await recordedCall(processor, call, session));
    return survivesJson(given)
      ? { name: words[0], arguments: Object.fromEntries(given) }
      : undefined;
  } catch {
    // A wrong call fails when it runs, and a hidden secret may have made a right one unreadable.
    return undefined;
  }
}

function inputsOf(context: StepContext, before: Package, home: string): StepInputs {
  const data = packageHash(before);
  const files = [...context.filesRead].map(
    ([path, print]) => [relative(home, path), print] as const,
  );
  if (!context.hasReachedOut()) return { data, files: files.length > 0 ? files : undefined };
  // A path from a variable must stay secret, so paths are kept only for a load that uses no
  // `env://`.
  const isPublic =
    context.tables.length > 0 && !context.words.some((word) => /env:\/\//i.test(word));
  const sources = isPublic ? [...files, ...context.urlsRead] : [];
  return { data, isVolatile: true, sources: sources.length > 0 ? sources : undefined };
}

export function recordOf(
  session: Session,
  context: StepContext,
  before: Package,
  after: Package,
): Step {
  const { words, tables, filesRead } = context;
  const home = dirname(session.homeStore.root);
  const loaded = [...filesRead.keys(), ...context.urlsRead.keys()].map((path) =>
    fileMark(session, path),
  );
  return {
    words,
    folder: relative(home, session.folder) || undefined,
    ...describeChange(before, after, words.at(0)),
    loaded: loaded.length > 0 ? loaded : undefined,
    inputs: inputsOf(context, before, home),
    hasEffects: context.hasEffects() || undefined,
    tables: tables.length > 0 ? tables : undefined,
  };
}
