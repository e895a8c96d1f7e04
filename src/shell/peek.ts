/** `--peek`: the step runs, its result is shown, and nothing is saved. */
import { UsageError } from '../base/errors.js';
import { runBuiltIn } from '../chain/built-in.js';
import { stepContext } from '../chain/context.js';
import type { StepOutcome } from '../chain/step-call.js';
import { findResource } from '../table/package.js';
import { onStdout, refuseSaving } from './look.js';
import type { Command, Shell } from './shell.js';

/** Refuses what would change something all the same, before it runs. */
export function checkPeek(shell: Shell, command: Command | undefined): void {
  const { options } = shell;
  // A script's line may save as usual, because its chain is thrown away after a peek.
  if (options.peek || (options.dump ?? 'checkpoint') !== 'checkpoint')
    refuseSaving(shell, '--peek');
  if (command !== undefined && (options.peek || command.isStep || command.name === 'gc'))
    throw new UsageError('bad-argument', `--peek is for steps, and cannot run ${command.name}`);
}

/** Shows the resource that the step changed last. */
export async function showPeek(shell: Shell, outcome: StepOutcome): Promise<void> {
  const { pkg, lineage, isLook } = outcome;
  const changed = isLook ? undefined : findResource(pkg, lineage.at(-1)?.resource ?? '');
  const resource = changed ?? pkg.resources.at(-1);
  if (resource === undefined) return;
  const call = { positional: [], named: [['fields', shell.options['print-fields']] as const] };
  await onStdout(shell, (session) => {
    // The note of `show` on seeing more rows would name options that the step does not have.
    const context = { ...stepContext(session, outcome), note: (): void => undefined };
    return runBuiltIn('show', { ...pkg, resources: [resource] }, call, context);
  });
}
