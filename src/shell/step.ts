import { bindArguments, type Call } from '../params/bind.js';
import type { Context } from '../engine/context.js';
import { declaredTypes, type FieldSpec } from '../params/field-spec.js';
import type { Processor } from '../engine/processor.js';
import { runProcessor } from '../engine/run.js';
import { lineageOf, linkTo, type State } from '../store/state.js';
import type { Package } from '../table/package.js';
import { recordStep } from './change.js';
import { type StepContext, stepContext } from './context.js';
import { OPTION_NAMES } from './options.js';
import { type Shell, stepFolder } from './shell.js';

/** A processor with its arguments, then the changes of `--fields`. Either may be absent. */
export interface StepCall {
  readonly processor?: Processor | undefined;
  readonly call: Call;
  readonly fields: readonly FieldSpec[];
  /** The words that would run it again. */
  readonly words: readonly string[];
}

/** A state that is not saved yet, and the stats of the step that gave it. */
export interface Outcome extends State {
  readonly stats: ReadonlyMap<string, unknown>;
  /** What a command of several steps did, of which its last step would tell only a part. */
  readonly change?: string;
}

/** The `--fields` of a command that runs several steps, as one more step. */
export function fieldsStep({ options, replay }: Shell): StepCall {
  const words = replay.filter((word) => word.startsWith('--fields='));
  return { call: { positional: [], named: [] }, fields: options.fields ?? [], words };
}

const NO_PROCESSOR = { name: 'dfs', summary: '', params: {}, examples: [] };

async function performNested(line: string, input: Package, context: Context): Promise<Package> {
  const step = await (await import('./nested.js')).readNestedStep(line);
  if ((step.processor?.kind ?? 'transform') !== 'transform') context.inputs.world();
  return perform(step, input, { ...context, declared: declaredTypes(step.fields) });
}

async function perform(step: StepCall, input: Package, outer: Context): Promise<Package> {
  const { processor, call, fields } = step;
  const context: Context = { ...outer, runCommand: (line, pkg) => performNested(line, pkg, outer) };
  if (processor === undefined) await bindArguments(NO_PROCESSOR, call, OPTION_NAMES);
  const pkg = processor ? await runProcessor(processor, input, call, context, OPTION_NAMES) : input;
  if (fields.length === 0) return pkg;
  const { applyFieldSpecs } = await import('../processors/fields/fields-option.js');
  return applyFieldSpecs(pkg, fields, {
    ...context,
    isDefault: processor?.name === 'row function',
  });
}

/** Runs one step, or takes its result from the cache where the caller allows that. */
export async function applyStep(shell: Shell, step: StepCall, input: State): Promise<Outcome> {
  const kind = step.processor?.kind ?? (step.fields.length > 0 ? 'transform' : 'look');
  const run = (context: StepContext): Promise<Package> => perform(step, input.pkg, context);
  const mayCache =
    kind === 'transform' && shell.caller.cache === true && shell.options.cache !== false;
  const cached = mayCache
    ? (await import('./cached-step.js')).cachedStep(shell, step, input)
    : undefined;
  const context = stepContext(shell, input, cached?.inputs, step.words);
  const pkg = await (cached ? cached.run(context, run) : run(context));
  const isLook = kind === 'look' && step.fields.length === 0;
  const made = isLook
    ? []
    : [{ ...recordStep(step.words, input.pkg, pkg), folder: stepFolder(shell) }];
  const adopted = isLook ? undefined : context.opened.get(pkg);
  const lineage = adopted ?? [...lineageOf(input), ...made];
  const parent = linkTo(input) ?? input.parent;
  return { pkg, lineage, isLook, parent, previous: parent, stats: context.stats };
}
