/** The plan for `amend N`. */
import { relative, resolve } from 'node:path';
import { DfsError, quote, UsageError } from '../../base/errors.js';
import type { PastStep } from '../../chain/past-steps.js';
import { repeated, type ReplayPlan } from '../../chain/replay/plan.js';
import { isFunctionText } from '../../params/function.js';
import { homeFolder, type Shell, tell } from '../shell.js';
import { plainWords } from '../words.js';

export interface Amendment {
  readonly step: string | undefined;
  readonly command: readonly string[] | undefined;
  readonly drop: boolean;
  readonly insert: boolean;
}

const FORMS =
  'Use one of: amend N -- COMMAND, amend N --insert -- COMMAND, amend N --drop, or amend alone.';

function mistakeIn({ step, command, drop, insert }: Amendment): string | undefined {
  if (drop && insert) return '--drop and --insert cannot go together';
  if (step === undefined) return drop || insert ? 'the number of a step is required' : undefined;
  if (drop) return command && '--drop takes no command';
  return command === undefined ? 'a command or --drop is required' : undefined;
}

export function checkAmendment(amendment: Amendment): void {
  const mistake = mistakeIn(amendment);
  if (mistake !== undefined)
    throw new UsageError('bad-argument', `amend: ${mistake}`, { hint: FORMS });
}

/** The new step's words. It may come with `dfs` in front, or as one quoted line. */
export function commandWords(command: readonly string[]): readonly string[] {
  const isLine =
    command.length === 1 && /^[\w.-]+\s/.test(command[0]) && !isFunctionText(command[0]);
  const words = (isLine ? plainWords(command[0]) : undefined) ?? command;
  return words[0] === 'dfs' ? words.slice(1) : words;
}

function indexOf(history: readonly PastStep[], wanted: string): number {
  const name = wanted.replace(/^(?:checkpoint:|__)/, '');
  const index = history.findIndex(({ number }) => number === name);
  if (index !== -1) return index;
  const numbers = history.map(({ number }) => number);
  const listed =
    numbers.length > 12 ? [...numbers.slice(0, 6), '…', ...numbers.slice(-5)] : numbers;
  throw new DfsError('unknown-step', `amend: the history has no step ${quote(wanted)}`, {
    hint: `Its steps are ${listed.join(', ')}. dfs history shows them.`,
  });
}

export function amendmentPlan(
  shell: Shell,
  history: readonly PastStep[],
  { step = '', command, insert }: Amendment,
): ReplayPlan {
  const kept = indexOf(history, step);
  const later = history.slice(insert ? kept : kept + 1).map(repeated);
  if (command === undefined) return { history, kept, steps: later };
  const { folder } = history[kept].step;
  const way = relative('.', resolve(homeFolder(shell), folder ?? '.'));
  if (way !== '')
    tell(shell, `step ${step} ran in the folder ${quote(way)}, and so will the new one`);
  const added = { label: 'the new step', words: commandWords(command), folder };
  return { history, kept, steps: [added, ...later] };
}
