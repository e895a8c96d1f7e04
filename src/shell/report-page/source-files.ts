/** The files that a history has read, and whether they are still what they were. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { PastStep } from '../../chain/past-steps.js';
import { engineOf } from '../../formats/database/url.js';
import { schemeOf } from '../../formats/sources/open.js';
import { ABSENT, filePrint, fileStamp, sizeInStamp } from '../../store/file-print.js';
import type { Step } from '../../store/state.js';
import { LOAD_WORD, sourcesIn } from '../written-script/input-files.js';

/**
 * - `touched`: a large file has been written or moved, and nothing tells whether its bytes differ.
 * - `fetched`: a download, which is not fetched again.
 * - `unrecorded`: stdin, a database, a variable's file, or any source of release 0.1.0.
 */
export type SourceState = 'same' | 'changed' | 'touched' | 'gone' | 'fetched' | 'unrecorded';

export interface SourceFile {
  readonly place: string;
  readonly state: SourceState;
  /** The numbers of the steps that read it. */
  readonly steps: string[];
  /** The SHA-256 of what was read, or its first half, if that is known. */
  readonly hashThen?: string | undefined;
  /** The SHA-256 of the file today, if it may differ. */
  readonly hashNow?: string | undefined;
  readonly bytes?: number | undefined;
}

type Facts = Omit<SourceFile, 'place' | 'steps'>;

function localFacts(path: string, print: string): Facts {
  const sizeThen = sizeInStamp(print);
  const hashThen = sizeThen === undefined ? print : undefined;
  const hashNow = filePrint(path);
  if (hashNow === undefined || hashNow === ABSENT) return { state: 'gone', hashThen };
  const bytes = statSync(path).size;
  if (hashThen === undefined ? fileStamp(path) === print : hashNow.startsWith(hashThen))
    return { state: 'same', hashThen: hashNow, bytes };
  return { state: sizeThen === bytes ? 'touched' : 'changed', hashThen, hashNow };
}

/**
 * The sources that a load's arguments name. They are used when the load recorded no fingerprints.
 */
function namedSources({ words, call, tables, inputs }: Step): string[] {
  const isLoad = tables !== undefined || LOAD_WORD.test(words[0]);
  if (!isLoad || (inputs !== undefined && !inputs.isVolatile)) return [];
  const named = sourcesIn(call?.arguments ?? {});
  return named.length > 0
    ? named.map((each) => (each === '-' ? 'stdin' : each))
    : [words.join(' ')];
}

/** A file that was read both before and after it changed is listed twice. */
export function sourceFiles(history: readonly PastStep[], home: string): SourceFile[] {
  const found = new Map<string, SourceFile>();
  const add = (place: string, print: string, number: string): void => {
    const facts = (): Facts => {
      if (print === '') return { state: 'unrecorded' };
      if (schemeOf(place) !== undefined) return { state: 'fetched', hashThen: print };
      return localFacts(resolve(home, place), print);
    };
    const key = JSON.stringify([place, print]);
    const source = found.get(key) ?? { place, steps: [], ...facts() };
    source.steps.push(number);
    found.set(key, source);
  };
  for (const { step, number } of history) {
    const read = step.inputs?.files ?? step.inputs?.sources ?? [];
    for (const [place, print] of read) if (print !== ABSENT) add(place, print, number);
    // A load of several sources may have a fingerprint for only some of them.
    const isUnprinted = (place: string): boolean =>
      read.length === 0 || place === 'stdin' || engineOf(place) !== undefined;
    for (const place of namedSources(step).filter(isUnprinted)) add(place, '', number);
  }
  return [...found.values()];
}
