import { UsageError } from '../base/errors.js';
import { readDumpPlace } from '../chain/places.js';
import { bindArguments } from '../params/bind.js';
import { Store } from '../store/store.js';
import { type Arguments, readArguments, splitName } from './argv.js';
import type { Caller } from './caller.js';
import { COMMANDS } from './commands/index.js';
import { OPTION_NAMES } from './options.js';
import { checkPeek } from './peek.js';
import type { Downstream } from './pipe.js';
import { runStep } from './run-step.js';
import { findRunnable } from './runnable.js';
import { isPeek, type Shell } from './shell.js';
import type { Stdin } from './stdin.js';

/** The command that an option such as `--help` stands for. */
function impliedWords(name: string | undefined, { options }: Arguments): string[] | undefined {
  if (options.help) return name === undefined ? ['help'] : ['help', name];
  return options.version ? ['version'] : undefined;
}

/** Runs what follows `dfs` on a command line, or one plain line of a script. */
export async function runWords(
  words: readonly string[],
  caller: Caller,
  stdin: Stdin,
  downstream?: Downstream,
): Promise<void> {
  const { name, rest } = splitName(words);
  const isList =
    name === undefined && rest.some((word) => /^(?:-ls|--list[-_]checkpoints)$/.test(word));
  if (isList) return runWords(['list-checkpoints', ...rest], caller, stdin, downstream);
  const runnable = name === undefined ? undefined : await findRunnable(name, COMMANDS);
  const given = await readArguments(rest, runnable?.processor ?? runnable?.command);
  const { options, call } = given;
  const implied = impliedWords(name, given);
  if (implied !== undefined) return runWords(implied, caller, stdin, downstream);
  if (options['list-checkpoints'] && name !== 'list-checkpoints')
    throw new UsageError('bad-argument', '-ls takes no processor', {
      hint: 'To list the checkpoints, run dfs -ls by itself.',
    });
  const store = new Store(undefined, caller.chain);
  const shell: Shell = {
    caller,
    store,
    options,
    replay: given.replay,
    stdin,
    commands: COMMANDS,
    runWords,
    hasOutput: false,
  };
  const writesData = (options['print-format'] ?? 'text') !== 'text';
  const isStep = runnable?.command === undefined || runnable.command.isStep;
  if (writesData || options.peek || !isStep) downstream?.release();
  if (isPeek(shell)) checkPeek(shell, runnable?.command);
  readDumpPlace(options.dump);
  if (runnable?.command !== undefined) {
    const { command } = runnable;
    await command.run(await bindArguments(command, call, OPTION_NAMES), shell);
  } else if (runnable?.script !== undefined) {
    await (await import('./script/run.js')).runScript(shell, runnable.script, given);
  } else {
    const words = name === undefined ? given.replay : [name, ...given.replay];
    const step = { processor: runnable?.processor, call, fields: options.fields ?? [], words };
    await runStep(shell, step, downstream);
  }
}
