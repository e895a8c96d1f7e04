import { dirname, relative, resolve } from 'node:path';
import type { Inputs } from '../base/host.js';
import { redactText } from '../base/secrets.js';
import type { Context } from '../engine/context.js';
import { runFlow } from '../processors/run-flow.js';
import { filePrint, quickFilePrint } from '../store/file-print.js';
import { packageHash } from '../store/identity.js';
import { lineageOf, type LoadedTable, type State, type Step } from '../store/state.js';
import { beforeLastChange } from '../store/walk.js';
import type { Package } from '../table/package.js';
import { keepIfLoaded } from './loaded-files.js';
import type { Session } from './session.js';

export type Inferred = Parameters<NonNullable<Context['tableInferred']>>;

/** The context of one step, with a record of what the step has done through it. */
export interface StepContext extends Context {
  /** The step's words as its history entry has them, without secrets. */
  readonly words: readonly string[];
  /** What the step has told the user. */
  readonly notes: readonly string[];
  /** The local files that it has read, as absolute paths, each with its fingerprint. */
  readonly filesRead: ReadonlyMap<string, string>;
  /** The URLs that it has read, without secrets, each with the hash of what came. */
  readonly urlsRead: ReadonlyMap<string, string>;
  /** For each table that it has read, in order: the options that inference chose, and its layout. */
  readonly inferred: readonly Inferred[];
  /** The tables that it has added, if it is a load. */
  readonly tables: LoadedTable[];
  /** Whether it has come to an effect, even one that was held back. */
  readonly hasEffects: () => boolean;
  /** Whether it has read or changed anything else, so that its result cannot be cached. */
  readonly hasReachedOut: () => boolean;
  /** How each checkpoint that it opened was made. */
  readonly opened: ReadonlyMap<Package, readonly Step[]>;
}

export function stepContext(
  session: Session,
  input: State,
  words: readonly string[] = [],
): StepContext {
  const { store, screen, memory, format, progress } = session;
  const notes: string[] = [];
  const inferred: Inferred[] = [];
  const filesRead = new Map<string, string>();
  const urlsRead = new Map<string, string>();
  const opened = new Map<Package, readonly Step[]>();
  let [hasReachedOut, hasEffects] = [false, false];
  const inputs: Inputs = {
    file(given) {
      const path = resolve(session.folder, given);
      session.beforeReading?.(path);
      if (!filesRead.has(path)) filesRead.set(path, quickFilePrint(path));
    },
    download(url, copy) {
      session.beforeReading?.(url);
      urlsRead.set(url, filePrint(copy) ?? '');
    },
    markUncacheable: () => void (hasReachedOut = true),
  };
  const reachingOut =
    <A extends unknown[], R>(action: (...args: A) => R) =>
    (...args: A): R => {
      inputs.markUncacheable();
      return action(...args);
    };
  return {
    words,
    notes,
    filesRead,
    urlsRead,
    inferred,
    tableInferred: (...found) => void inferred.push(found),
    tables: [],
    hasReachedOut: () => hasReachedOut,
    hasEffects: () => hasEffects,
    mayHaveEffect(effect) {
      hasEffects = true;
      return session.mayHaveEffect?.(effect) ?? true;
    },
    opened,
    inputs,
    screen,
    memory,
    format,
    progress,
    stats: new Map(),
    declared: new Map(),
    runFlow,
    pipelineSpec(folder) {
      const home = dirname(session.homeStore.root);
      const earlier = input.lineage.map((step) => ({
        words: step.words,
        folder: relative(session.folder, resolve(home, step.folder ?? '.')) || undefined,
      }));
      return session.writeSpec([...earlier, { words }], folder);
    },
    note(message) {
      notes.push(redactText(message));
      session.note(redactText(message));
    },
    beforeReplacing: (path) => keepIfLoaded(session, input, [...filesRead.keys()], path),
    stdin: reachingOut(session.stdin),
    print: reachingOut(session.print),
    output: reachingOut(session.output),
    checkpoints: {
      open: reachingOut((name) => {
        const checkpoint = store.find(name);
        if (checkpoint !== undefined) opened.set(checkpoint.pkg, lineageOf(checkpoint));
        return checkpoint?.pkg;
      }),
      save: reachingOut((name, given) => {
        // The input has the trace of the step that made it, which a processor never sees.
        const pkg = packageHash(given) === packageHash(input.pkg) ? input.pkg : given;
        store.saveNamed(name, { pkg, lineage: lineageOf(input), isLook: false });
      }),
      previous: reachingOut(() => beforeLastChange(store, input, 'parent').pkg),
    },
  };
}
