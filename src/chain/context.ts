import { dirname, relative, resolve } from 'node:path';
import type { Inputs } from '../base/host.js';
import { redactText } from '../base/secrets.js';
import type { Context } from '../engine/context.js';
import { runFlow } from '../processors/run-flow.js';
import { lineageOf, type State, type Step } from '../store/state.js';
import { beforeLastChange } from '../store/walk.js';
import type { Package } from '../table/package.js';
import { keepIfLoaded } from './loaded-files.js';
import type { Session } from './session.js';

/** The context of one step, with a record of what the step has done through it. */
export interface StepContext extends Context {
  /** The step's words as its history entry has them, without secrets. */
  readonly words: readonly string[];
  /** What the step has told the user. */
  readonly notes: readonly string[];
  /** The local files that it has read, as absolute paths. */
  readonly filesRead: ReadonlySet<string>;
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
  const filesRead = new Set<string>();
  const opened = new Map<Package, readonly Step[]>();
  let hasReachedOut = false;
  const inputs: Inputs = {
    file: (path) => void filesRead.add(resolve(session.folder, path)),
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
    hasReachedOut: () => hasReachedOut,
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
    beforeReplacing: (path) => keepIfLoaded(session, input, filesRead, path),
    stdin: reachingOut(session.stdin),
    print: reachingOut(session.print),
    output: reachingOut(session.output),
    checkpoints: {
      open: reachingOut((name) => {
        const checkpoint = store.find(name);
        if (checkpoint !== undefined) opened.set(checkpoint.pkg, lineageOf(checkpoint));
        return checkpoint?.pkg;
      }),
      save: reachingOut(
        (name, pkg) =>
          void store.saveNamed(name, { pkg, lineage: lineageOf(input), isLook: false }),
      ),
      previous: reachingOut(() => beforeLastChange(store, input, 'parent').pkg),
    },
  };
}
