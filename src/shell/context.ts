import { relative, resolve } from 'node:path';
import { DEFAULT_MEMORY, type Inputs, UNTRACKED } from '../base/host.js';
import { redactCommand } from '../base/secrets.js';
import type { Context } from '../engine/context.js';
import { declaredTypes } from '../params/field-spec.js';
import { lineageOf, type State, type Step } from '../store/state.js';
import { beforeLastChange } from '../store/walk.js';
import type { Package } from '../table/package.js';
import { startProgress } from '../terminal/progress.js';
import { PLAIN_SCREEN } from '../terminal/screen.js';
import { emit, homeFolder, isQuiet, type Shell, tell } from './shell.js';
import { screenAt, write } from './streams.js';

export interface StepContext extends Context {
  /** What the step has told the user. */
  readonly notes: readonly string[];
  /** How each checkpoint that the step opened was made. */
  readonly opened: ReadonlyMap<Package, readonly Step[]>;
}

/** The context of one step. Whatever reaches outside the step counts as reading the world. */
export function stepContext(
  shell: Shell,
  input: State,
  inputs: Inputs = UNTRACKED,
  words: readonly string[] = [],
): StepContext {
  const { store, options, caller } = shell;
  const notes: string[] = [];
  const opened = new Map<Package, readonly Step[]>();
  const screen = screenAt(2);
  const worldly =
    <A extends unknown[], R>(action: (...args: A) => R) =>
    (...args: A): R => {
      inputs.world();
      return action(...args);
    };
  return {
    notes,
    opened,
    inputs,
    screen,
    memory: options.memory ?? caller.memory ?? DEFAULT_MEMORY,
    format: options['print-format'] ?? 'text',
    stats: new Map(),
    declared: declaredTypes(options.fields ?? []),
    async pipelineSpec(folder) {
      const { specOfCommands } = await import('./pipeline/from-commands.js');
      const earlier = input.lineage.map((step) => ({
        words: step.words,
        folder: relative('.', resolve(homeFolder(shell), step.folder ?? '.')) || undefined,
      }));
      return specOfCommands([...earlier, { words: words.map(redactCommand) }], folder);
    },
    note(message) {
      notes.push(message);
      tell(shell, message);
    },
    progress: (label, total) => startProgress(isQuiet(shell) ? PLAIN_SCREEN : screen, label, total),
    stdin: worldly(() => shell.stdin.data()),
    print: worldly((text) => void write(2, `${text}\n`)),
    output: worldly((data) => void emit(shell, data)),
    checkpoints: {
      open: worldly((name) => {
        const checkpoint = store.find(name);
        if (checkpoint !== undefined) opened.set(checkpoint.pkg, lineageOf(checkpoint));
        return checkpoint?.pkg;
      }),
      save: worldly(
        (name, pkg) =>
          void store.saveNamed(name, { pkg, lineage: lineageOf(input), isLook: false }),
      ),
      previous: worldly(() => beforeLastChange(store, input, 'parent').pkg),
    },
  };
}
