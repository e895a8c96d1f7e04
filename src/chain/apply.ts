/** Runs one step on a state. The result is not saved yet; `Chain` does that. */
import type { Context } from '../engine/context.js';
import { runProcessor } from '../engine/run.js';
import { bindArguments } from '../params/bind.js';
import { declaredTypes } from '../params/field-spec.js';
import { type InnerStep, isCheckpoint, lineageOf, linkTo, type State } from '../store/state.js';
import type { Package } from '../table/package.js';
import { type StepContext, stepContext } from './context.js';
import { withForeignFields } from './foreign-fields.js';
import { finishLoad, isLoad, readingFinisher } from './loaded-tables.js';
import { recordedWords } from './recorded-words.js';
import type { Session } from './session.js';
import type { StepOutcome, StepCall } from './step-call.js';
import { recordOf, storedCall } from './step-record.js';
import { runTraced } from './tracing.js';

const NO_PROCESSOR = { name: 'dfs', summary: '', params: {}, examples: [] };

async function perform(
  session: Session,
  step: StepCall,
  input: Package,
  outer: StepContext,
): Promise<Package> {
  const { processor, call, fields } = step;
  const context: Context = {
    ...outer,
    declared: declaredTypes(fields),
    finishReading: readingFinisher(step, outer),
    async runCommand(line, pkg) {
      const inner = await session.readStep(line);
      if ((inner.processor?.kind ?? 'transform') !== 'transform') outer.inputs.markUncacheable();
      return perform(session, inner, pkg, { ...outer, tables: [] });
    },
  };
  const { otherOptions } = session;
  if (processor === undefined) await bindArguments(NO_PROCESSOR, call, otherOptions);
  let pkg = processor ? await runProcessor(processor, input, call, context, otherOptions) : input;
  if (isLoad(step)) pkg = await finishLoad(step, input, pkg, outer);
  if (fields.length === 0) return pkg;
  const { applyFieldSpecs } = await import('../processors/fields/fields-option.js');
  return applyFieldSpecs(pkg, fields, {
    ...context,
    isDefault: processor?.name === 'row function',
  });
}

/** The results up to `state` that no checkpoint holds yet. */
export function unsavedSteps(state: State): InnerStep[] {
  const { pkg, lineage, innerSteps = [] } = state;
  if (isCheckpoint(state) || lineage.length === 0) return [];
  return [...innerSteps, { index: lineage.length - 1, result: pkg }];
}

/** Runs one step, or takes its result from the cache where the session allows that. */
export async function applyStep(
  session: Session,
  step: StepCall,
  input: State,
): Promise<StepOutcome> {
  const kind = step.processor?.kind ?? (step.fields.length > 0 ? 'transform' : 'look');
  const isLook = kind === 'look' && step.fields.length === 0;
  const run = (context: StepContext): Promise<Package> => {
    const work = (pkg: Package): Promise<Package> => perform(session, step, pkg, context);
    return isLook ? work(input.pkg) : runTraced(input.pkg, work, (pkg) => context.opened.has(pkg));
  };
  const context = stepContext(session, input, await recordedWords(step, session));
  const call = isLook ? undefined : await storedCall(step, context.words, session);
  const result =
    kind === 'transform' && session.mayCache
      ? await (await import('./cached-step.js')).runCached(session, step, input, context, run)
      : await run(context);
  const pkg = isLook || context.opened.has(result) ? result : withForeignFields(result, input.pkg);
  const lineage = isLook
    ? lineageOf(input)
    : (context.opened.get(pkg) ?? [
        ...lineageOf(input),
        { ...recordOf(session, context, input.pkg, pkg), call },
      ]);
  const parent = linkTo(input) ?? input.parent;
  const innerSteps = isLook ? input.innerSteps : unsavedSteps(input);
  return { pkg, lineage, isLook, parent, innerSteps, stats: context.stats };
}
