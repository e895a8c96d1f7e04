/** The end of a step: printing, saving and reporting its result. */
import { relative } from 'node:path';
import type { Context } from '../engine/context.js';
import type { Checkpoint } from '../store/state.js';
import { runBuiltIn } from './built-in.js';
import { stepContext } from './context.js';
import { printsReference } from './pipe.js';
import { type Place, readDumpPlace, referenceTo } from './places.js';
import { report, statsOf } from './report.js';
import { emit, type Shell } from './shell.js';
import type { Outcome } from './step.js';
import { write } from './streams.js';

class NobodyReads extends Error {}

async function print(shell: Shell, outcome: Outcome, context: Context): Promise<void> {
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
    emit(shell, '');
    await writeOutput(pkg, format, statsOf(outcome.pkg, outcome.stats), (data) => {
      if (!emit(shell, data)) throw new NobodyReads();
    }).catch((error: unknown) => {
      if (!(error instanceof NobodyReads)) throw error;
    });
  }
}

interface Saved {
  readonly reference: string;
  readonly checkpoint?: Checkpoint;
}

async function save(
  shell: Shell,
  place: Place,
  outcome: Outcome,
  context: Context,
): Promise<Saved> {
  const { store, options } = shell;
  if (place.kind === 'chain') {
    const checkpoint = options.clear ? store.saveAfresh(outcome) : store.saveNext(outcome);
    return { reference: referenceTo(checkpoint.name), checkpoint };
  }
  let saved: Saved = { reference: 'null' };
  if (place.kind === 'checkpoint') {
    saved = {
      reference: referenceTo(place.name),
      checkpoint: store.saveNamed(place.name, outcome),
    };
  } else if (place.kind === 'path') {
    await runBuiltIn('dump_to_path', outcome.pkg, { positional: [place.path], named: [] }, context);
    saved = { reference: place.path };
  }
  if (options.clear) store.clear();
  return saved;
}

/** Prints first, so that a step whose printing fails saves nothing. */
export async function conclude(shell: Shell, outcome: Outcome): Promise<Checkpoint | undefined> {
  const place = readDumpPlace(shell.options.dump);
  const context = stepContext(shell, outcome);
  await print(shell, outcome, context);
  const { reference, checkpoint } = await save(shell, place, outcome, context);
  const folder = place.kind === 'path' ? relative('.', place.path) || '.' : undefined;
  report(
    shell,
    { ...outcome, stats: new Map([...outcome.stats, ...context.stats]) },
    checkpoint?.name,
    folder,
  );
  passOn(shell, reference);
  return checkpoint;
}

export function passOn(shell: Shell, reference: string): void {
  if (!shell.hasOutput && printsReference(shell.caller)) write(1, `${reference}\n`);
}
