/** A command that is one step. */
import { applyStep } from '../chain/apply.js';
import { Chain } from '../chain/chain.js';
import { fileReference, isTableFile } from '../chain/places.js';
import type { StepCall } from '../chain/step-call.js';
import { readsStdin } from '../params/given.js';
import { EMPTY_STATE, linkTo } from '../store/state.js';
import { conclude, print, printReference } from './conclude.js';
import { mayBeTakenForLook, showCutRows } from './cut-rows.js';
import { loadInput } from './input.js';
import { answersOnStdout, runAnswer, withFileHint } from './look.js';
import type { Downstream } from './pipe.js';
import { sessionOf } from './session.js';
import type { Shell } from './shell.js';

/** The file of a look such as `describe --load=jan.csv`, which must not become the current state. */
function fileLookedAt({ options, caller, store }: Shell, step: StepCall): string | undefined {
  const { load, dump, clear } = options;
  if (step.processor?.kind !== 'look' || step.fields.length > 0 || (dump ?? clear))
    return undefined;
  if (load === undefined || !isTableFile(load)) return undefined;
  // A script that has no data yet has nothing to lose, and its next lines may go on from the file.
  return caller.kind === 'script' && store.numbered().length === 0 ? undefined : load;
}

async function runAndSave(shell: Shell, step: StepCall): Promise<void> {
  const { load, dump, clear, peek, 'print-format': format } = shell.options;
  const session = sessionOf(shell);
  const takesStdin = step.processor !== undefined && readsStdin(step.processor, step.call);
  const input = await loadInput(shell, takesStdin);
  const openChain = (): Chain =>
    new Chain(session, clear === true, load === undefined ? linkTo(input) : undefined);
  // The command that pipes data in may save a checkpoint meanwhile, which is no surprise to tell of.
  const chain = takesStdin ? undefined : openChain();
  const outcome = await applyStep(session, step, input);
  if (peek && outcome.isLook && step.processor !== undefined) return print(shell, outcome);
  // A look with no data, such as `check FILE` in a new folder, has no state to save or report.
  if (outcome.isLook && input === EMPTY_STATE && !(load ?? dump ?? clear ?? format ?? peek)) {
    return printReference(shell, 'null');
  }
  const file = fileLookedAt(shell, step);
  if (file !== undefined) {
    await print(shell, outcome);
    return printReference(shell, fileReference(file));
  }
  const saved = await conclude(shell, chain ?? openChain(), outcome);
  const name = step.processor?.name ?? '';
  if (saved !== undefined && mayBeTakenForLook(shell, name))
    await showCutRows(shell, name, input.pkg, outcome);
}

export async function runStep(
  shell: Shell,
  step: StepCall,
  downstream?: Downstream,
): Promise<void> {
  try {
    const answers = await answersOnStdout(step);
    if (answers) downstream?.release();
    await (answers ? runAnswer(shell, step) : runAndSave(shell, step));
  } catch (error) {
    throw withFileHint(error, step);
  }
}
