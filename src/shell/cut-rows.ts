/**
 * In other tools `head`, `tail`, `sample` and `sql` only look. Here they are steps, so at a terminal
 * they show their rows and say what became of the others.
 */
import { count, groupDigits } from '../base/words.js';
import { runBuiltIn } from '../chain/built-in.js';
import { stepContext } from '../chain/context.js';
import type { StepOutcome } from '../chain/step-call.js';
import { findResource, type Package } from '../table/package.js';
import { sessionOf } from './session.js';
import { isQuiet, type Shell, tell } from './shell.js';
import { isTerminal } from './streams.js';

const MOST_ROWS = 40;

/** For each such step, how to see the same rows without changing the table. */
const LOOKS = new Map([
  ['head', 'use show'],
  ['tail', 'use show --last'],
  ['sample', 'add --peek, or use show'],
  ['sql', 'add --peek, or use show'],
]);

/** Whether a person typed such a step, and its result has become the current state. */
export function mayBeTakenForLook(shell: Shell, name = ''): boolean {
  const { options, caller } = shell;
  const isTyped = caller.kind !== 'script' && isTerminal(1) && isTerminal(2) && !isQuiet(shell);
  return LOOKS.has(name) && isTyped && (options.dump ?? 'checkpoint') === 'checkpoint';
}

function whatWasCut(name: string, before: Package, after: Package): string[] {
  return before.resources.flatMap((old) => {
    const [now, rows] = [findResource(after, old.name), count(old.rowCount, 'row')];
    if (name === 'sql') return now === old ? [] : [`replaced ${old.name} (${rows}) by its result`];
    if (now === undefined || now.rowCount === old.rowCount) return [];
    return [`cut ${old.name} to ${groupDigits(now.rowCount)} of its ${rows}`];
  });
}

export async function showCutRows(
  shell: Shell,
  name: string,
  before: Package,
  outcome: StepOutcome,
): Promise<void> {
  const { print, 'print-format': format, 'print-fields': fields } = shell.options;
  const resource = findResource(outcome.pkg, outcome.lineage.at(-1)?.resource ?? '');
  if (resource !== undefined && (print ?? format ?? fields) === undefined) {
    const call = { positional: [MOST_ROWS], named: [] };
    const context = stepContext(sessionOf(shell), outcome);
    await runBuiltIn('show', { ...outcome.pkg, resources: [resource] }, call, context);
    const more = resource.rowCount - MOST_ROWS;
    if (more > 0) tell(shell, `... and ${count(more, 'more row')}`);
  }
  const cuts = whatWasCut(name, before, outcome.pkg);
  if (cuts.length === 0) return;
  const advice = `undo takes that back. To only look, ${LOOKS.get(name) ?? ''}.`;
  tell(shell, `${name} is a step: it ${cuts.join(', and ')}.\n${advice}`);
}
