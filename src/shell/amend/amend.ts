import type { ReplayPlan } from '../../chain/replay/plan.js';
import type { ReplayOptions } from '../../chain/replay/step-runner.js';
import { readsStdin } from '../../params/given.js';
import type { Shell } from '../shell.js';
import { withEditedPlan } from './editor.js';
import { readHistoryStep } from './host.js';
import { type Amendment, amendmentPlan, checkAmendment, commandWords } from './one-step.js';
import { leaveUnchanged, openHistory, rewriteHistory } from './rewrite.js';

async function takesStdin(command: readonly string[] | undefined, shell: Shell): Promise<boolean> {
  if (command === undefined) return false;
  // A command that cannot be read fails in the replay, which names it.
  const step = await readHistoryStep(commandWords(command), shell.commands).catch(() => undefined);
  return step?.processor !== undefined && readsStdin(step.processor, step.call);
}

export async function amend(args: Amendment & ReplayOptions, shell: Shell): Promise<void> {
  checkAmendment(args);
  const { step, effects, loose } = args;
  const opened = await openHistory(shell, await takesStdin(args.command, shell));
  const command = step === undefined ? 'amend' : `amend ${step}`;
  const rewrite = (plan: ReplayPlan): Promise<void> =>
    rewriteHistory(shell, opened, plan, { effects, loose, command });
  if (step !== undefined) await rewrite(amendmentPlan(shell, opened.history, args));
  else if (!(await withEditedPlan(shell, opened.history, rewrite)))
    await leaveUnchanged(shell, opened, 'the steps are as they were');
}
