/** A command that is one step. */
import { applyStep } from '../chain/apply.js';
import { Chain } from '../chain/chain.js';
import type { StepCall } from '../chain/step-call.js';
import { readsStdin } from '../params/given.js';
import { EMPTY_STATE, linkTo } from '../store/state.js';
import { conclude, printReference } from './conclude.js';
import { loadInput } from './input.js';
import { sessionOf } from './session.js';
import type { Shell } from './shell.js';

export async function runStep(shell: Shell, step: StepCall): Promise<void> {
  const { load, dump, clear, 'print-format': format } = shell.options;
  const session = sessionOf(shell);
  const takesStdin = step.processor !== undefined && readsStdin(step.processor, step.call);
  const input = await loadInput(shell, takesStdin);
  const openChain = (): Chain =>
    new Chain(session, clear === true, load === undefined ? linkTo(input) : undefined);
  // The command that pipes data in may save a checkpoint meanwhile, which is no surprise to tell of.
  const chain = takesStdin ? undefined : openChain();
  const outcome = await applyStep(session, step, input);
  // Such as `check FILE` in a folder without checkpoints: there is no state to save or report.
  if (outcome.isLook && input === EMPTY_STATE && !(load ?? dump ?? clear ?? format)) {
    return printReference(shell, 'null');
  }
  await conclude(shell, chain ?? openChain(), outcome);
}
