/** Connects the chain to this process: its terminal, its folder and its variables. */
import { UsageError } from '../base/errors.js';
import { DEFAULT_MEMORY } from '../base/host.js';
import type { Session } from '../chain/session.js';
import type { StepCall } from '../chain/step-call.js';
import type { Effect } from '../engine/context.js';
import { Store } from '../store/store.js';
import { startProgress } from '../terminal/progress.js';
import { PLAIN_SCREEN } from '../terminal/screen.js';
import { OPTION_NAMES } from './options.js';
import { emit, isPeek, isQuiet, type Shell, tell } from './shell.js';
import { screenAt, write } from './streams.js';

/** Under `--peek`, a step that would write a file or run a command is passed over. */
function holdBack(shell: Shell, { name, changesData }: Effect): false {
  if (changesData) {
    const message = '--peek cannot show this result without changing something outside the table';
    throw new UsageError('bad-argument', message, { hint: 'Run it without --peek.' });
  }
  tell(shell, `${name}: not run, as --peek changes nothing`);
  return false;
}

export function sessionOf(shell: Shell): Session {
  const { store, options, caller } = shell;
  const screen = screenAt(2);
  return {
    store,
    homeStore: new Store(caller.home ?? store.root),
    folder: process.cwd(),
    environment: process.env,
    mayCache: caller.cache === true && options.cache !== false,
    mayHaveEffect: isPeek(shell) ? (effect) => holdBack(shell, effect) : undefined,
    otherOptions: OPTION_NAMES,
    screen,
    memory: options.memory ?? caller.memory ?? DEFAULT_MEMORY,
    format: options['print-format'] ?? 'text',
    note: (message) => tell(shell, message),
    print: (text) => void write(2, `${text}\n`),
    output: (data) => void emit(shell, data),
    progress: (label, total) => startProgress(isQuiet(shell) ? PLAIN_SCREEN : screen, label, total),
    stdin: () => shell.stdin.data(),
    readStep: async (line) => (await import('./nested.js')).readNestedStep(line, shell.commands),
    writeSpec: async (commands, folder) =>
      (await import('./pipeline/from-commands.js')).specOfCommands(commands, folder),
  };
}

/** The `--fields` of a command that runs several steps, as one more step. */
export function fieldsStep({ options, replay }: Shell): StepCall {
  const words = replay.filter((word) => word.startsWith('--fields='));
  return { call: { positional: [], named: [] }, fields: options.fields ?? [], words };
}
