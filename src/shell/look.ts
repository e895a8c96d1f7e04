/** The looks that answer on stdout. They save nothing and print no reference. */
import { existsSync } from 'node:fs';
import { asDfsError, UsageError } from '../base/errors.js';
import { shellQuote } from '../base/words.js';
import { applyStep } from '../chain/apply.js';
import type { Session } from '../chain/session.js';
import type { StepCall } from '../chain/step-call.js';
import { onBehalfOf } from '../engine/run.js';
import { bindArguments } from '../params/bind.js';
import { Word } from '../params/word.js';
import { loadInput } from './input.js';
import { OPTION_NAMES } from './options.js';
import { sessionOf } from './session.js';
import { emit, type Shell } from './shell.js';
import { screenAt } from './streams.js';

export async function answersOnStdout({ processor, call }: StepCall): Promise<boolean> {
  const answers = processor?.answersOnStdout;
  if (processor === undefined || typeof answers !== 'object') return answers === true;
  const args = await onBehalfOf(processor.name, () => bindArguments(processor, call, OPTION_NAMES));
  return answers.some((flag) => args[flag] === true);
}

/** Runs `work` with all that it prints going to stdout. It stops early if nobody reads on. */
export async function onStdout(
  shell: Shell,
  work: (session: Session) => Promise<unknown>,
): Promise<void> {
  const nobodyReads = new UsageError('closed-output', 'stdout is closed');
  const output = (data: string | Uint8Array): void => {
    if (!emit(shell, data)) throw nobodyReads;
  };
  const print = (text: string): void => output(`${text}\n`);
  // Mark stdout as used, so that no reference is printed even if the answer is empty.
  emit(shell, '');
  await work({ ...sessionOf(shell), screen: screenAt(1), print, output }).catch(
    (error: unknown) => {
      if (error !== nobodyReads) throw error;
    },
  );
}

/** @param what The look or the option that saves nothing. */
export function refuseSaving({ options }: Shell, what: string): void {
  const option = options.clear ? '--clear' : (options.dump ?? 'null') !== 'null' && '--dump';
  if (option === false) return;
  throw new UsageError('bad-argument', `${what} saves nothing, so it takes no ${option}`);
}

/**
 * Adds a hint if a look was given a file as an argument, as in `show jan.csv`. Other tools work
 * that way, but of our looks only `check` and `diff` do.
 */
export function withFileHint(error: unknown, { processor, call }: StepCall): unknown {
  if (processor?.kind !== 'look' || ['check', 'diff'].includes(processor.name)) return error;
  const words = call.positional.flatMap((item) => (item instanceof Word ? [item.text] : []));
  const file = words.findLast((word) => /\.\w+$/.test(word) && existsSync(word));
  if (file === undefined) return error;
  const failure = asDfsError(error);
  const command = [processor.name, ...words.filter((word) => word !== file), `--load=${file}`];
  failure.hint = `To look at that file: dfs ${command.map(shellQuote).join(' ')}`;
  return failure;
}

export async function runAnswer(shell: Shell, step: StepCall): Promise<void> {
  const name = step.processor?.name ?? '';
  refuseSaving(shell, name);
  if (step.fields.length > 0) {
    const message = `${name} changes nothing, so --fields takes only names`;
    throw new UsageError('bad-argument', message, { hint: 'Change the fields in a step before.' });
  }
  const fields = step.processor?.params.fields && shell.options['print-fields'];
  const named = fields ? [...step.call.named, ['fields', fields] as const] : step.call.named;
  const input = await loadInput(shell);
  await onStdout(shell, (session) =>
    applyStep(session, { ...step, call: { ...step.call, named } }, input),
  );
}
