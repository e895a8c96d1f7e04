import { UsageError } from '../base/errors.js';
import { bindArguments } from '../params/bind.js';
import { EMPTY_STATE, linkTo } from '../store/state.js';
import { Store } from '../store/store.js';
import { type Arguments, readArguments, splitName } from './argv.js';
import type { Caller } from './caller.js';
import { conclude, passOn } from './conclude.js';
import { loadInput, standing } from './input.js';
import { OPTION_NAMES } from './options.js';
import type { Downstream } from './pipe.js';
import { readDumpPlace } from './places.js';
import type { Shell } from './shell.js';
import type { Stdin } from './stdin.js';
import { applyStep } from './step.js';
import { findTarget, type Target } from './target.js';

const STDIN_WORD = /^(?:--[\w-]+=)?(?:-|stdin|\/dev\/stdin)$/;
const READERS = /^(?:bcodmo\.)?(?:load|check|sources|unstream)$/;

function readsStdin(name: string | undefined, { replay, call }: Arguments): boolean {
  if (name === 'unstream' && call.positional.length + call.named.length === 0) return true;
  return READERS.test(name ?? '') && replay.some((word) => STDIN_WORD.test(word));
}

async function runStep(
  shell: Shell,
  name: string | undefined,
  target: Target | undefined,
  given: Arguments,
): Promise<void> {
  const { processor } = target ?? {};
  const input = await loadInput(shell, readsStdin(processor?.name, given));
  const words = name === undefined ? given.replay : [name, ...given.replay];
  const step = { processor, call: given.call, fields: shell.options.fields ?? [], words };
  const outcome = await applyStep(shell, step, input);
  // Such as `check FILE` in a folder without checkpoints: there is no state to save or report.
  const { load, dump, clear, 'print-format': format } = shell.options;
  if (outcome.isLook && input === EMPTY_STATE && !(load ?? dump ?? clear ?? format)) {
    return passOn(shell, 'null');
  }
  const previous = load === undefined && linkTo(input) ? outcome.parent : standing(shell);
  // Looking at another checkpoint moves the chain there, which `undo` must be able to take back.
  const isLook =
    outcome.isLook && previous?.id === outcome.parent?.id && linkTo(input) !== undefined;
  await conclude(shell, { ...outcome, previous, isLook });
}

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
  const target = name === undefined ? undefined : await findTarget(name);
  const given = await readArguments(rest, target?.processor ?? target?.command);
  const { options, call } = given;
  const implied = impliedWords(name, given);
  if (implied !== undefined) return runWords(implied, caller, stdin, downstream);
  if (options['list-checkpoints'] && name !== 'list-checkpoints')
    throw new UsageError('bad-argument', '-ls takes no processor');
  const store = new Store(undefined, caller.chain);
  const shell: Shell = { caller, store, options, replay: given.replay, stdin, hasOutput: false };
  const writesData = (options['print-format'] ?? 'text') !== 'text';
  if (writesData || (target?.command && !target.command.isStep)) downstream?.release();
  readDumpPlace(options.dump);
  if (target?.command !== undefined) {
    const { command } = target;
    await command.run(await bindArguments(command, call, OPTION_NAMES), shell);
  } else if (target?.script !== undefined) {
    await (await import('./script/run.js')).runScript(shell, target.script, given);
  } else await runStep(shell, name, target, given);
}
