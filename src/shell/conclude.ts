/** The end of a step: printing, saving and reporting its result. */
import { relative } from 'node:path';
import { runBuiltIn } from '../chain/built-in.js';
import type { Chain } from '../chain/chain.js';
import { stepContext } from '../chain/context.js';
import { readDumpPlace } from '../chain/places.js';
import type { StepOutcome } from '../chain/step-call.js';
import { isS3 } from '../formats/s3/address.js';
import type { Checkpoint } from '../store/state.js';
import { onStdout } from './look.js';
import { showPeek } from './peek.js';
import { printsReference } from './pipe.js';
import { report, reportPeek, statsOf } from './report.js';
import { sessionOf } from './session.js';
import type { Shell } from './shell.js';
import { write } from './streams.js';

/** Writes what `--print` and `-o` ask for. */
export async function print(shell: Shell, outcome: StepOutcome): Promise<void> {
  const context = stepContext(sessionOf(shell), outcome);
  const { print: asked, 'print-format': format, 'print-fields': fields } = shell.options;
  if (format === undefined || format === 'text') {
    if (!asked && format === undefined && fields === undefined) return;
    const named = Object.entries({ num_rows: 1, fields });
    await runBuiltIn('printer', outcome.pkg, { positional: [], named }, context);
  } else if (!shell.hasOutput) {
    const { writeOutput } = await import('../formats/output.js');
    const call = { positional: [fields], named: [] };
    const pkg = fields
      ? await runBuiltIn('select_fields', outcome.pkg, call, context)
      : outcome.pkg;
    const stats = statsOf(outcome.pkg, outcome.stats);
    await onStdout(shell, ({ output, note }) => writeOutput(pkg, format, stats, output, note));
  }
}

function folderLabel(path: string): string {
  return isS3(path) ? path : relative('.', path) || '.';
}

/** Prints first, so that a step whose printing fails saves nothing. */
export async function conclude(
  shell: Shell,
  chain: Chain,
  outcome: StepOutcome,
): Promise<Checkpoint | undefined> {
  const place = readDumpPlace(shell.options.dump);
  if (shell.options.peek) {
    const isText = (shell.options['print-format'] ?? 'text') === 'text';
    await (isText ? showPeek(shell, outcome) : print(shell, outcome));
    reportPeek(shell, outcome);
    return undefined;
  }
  await print(shell, outcome);
  const linked = chain.link(outcome);
  const { reference, checkpoint, stats = [] } = await chain.commit(outcome, place);
  const folder = place.kind === 'path' ? folderLabel(place.path) : undefined;
  const allStats = new Map([...outcome.stats, ...stats]);
  report(shell, { ...linked, stats: allStats }, checkpoint?.name, folder);
  printReference(shell, reference);
  return checkpoint;
}

/** Tells the next step in a pipe where to start. */
export function printReference(shell: Shell, reference: string): void {
  if (!shell.hasOutput && printsReference(shell.caller)) write(1, `${reference}\n`);
}
