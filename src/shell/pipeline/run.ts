/** Runs planned pipelines, a checkpoint for each step. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { asDfsError, DfsError, quote } from '../../base/errors.js';
import { applyStep } from '../../chain/apply.js';
import { schemeOf } from '../../formats/sources/open.js';
import { cleanUpAfter } from '../script/bound.js';
import { fieldsStep, sessionOf } from '../session.js';
import { type Shell, tell } from '../shell.js';
import type { Plan, PlannedStep } from './plan.js';
import { StepResults } from './results.js';
import { type Pipeline, placeIn } from './spec.js';
import { withEnvironment, within } from './surroundings.js';

/** What `load` says of a source or a resource that is not there. */
const MISSING = ['no-source', 'download-failed', 'unknown-resource'];

/** The options that print or change the result are for the end of the run alone. */
function stepShell(shell: Shell, { place, mayCache }: PlannedStep): Shell {
  const { caller, options } = shell;
  const cache = mayCache && (options.cache ?? caller.cache ?? true);
  return {
    ...shell,
    caller: { ...caller, cache, place: caller.place ? `${caller.place}: ${place}` : place },
    options: { ...options, fields: undefined, 'print-format': undefined },
  };
}

async function runStep(shell: Shell, step: PlannedStep, results: StepResults): Promise<void> {
  const inner = stepShell(shell, step);
  for (const note of step.notes) tell(inner, note);
  for (const call of step.calls) {
    try {
      const input = results.nextInput();
      results.add(await within(step.pipeline, () => applyStep(sessionOf(inner), call, input)));
    } catch (error) {
      const failure = asDfsError(error);
      if (!call.isOptional || !MISSING.includes(failure.code)) throw failure.at(step.place);
      tell(inner, `passed over, as its source may be missing: ${failure.message}`);
      break;
    }
  }
  shell.hasOutput ||= inner.hasOutput;
}

/**
 * Checks that the packages which a pipeline depends on exist. This waits until the pipeline runs,
 * as an earlier one may write them. A URL is checked only when it is loaded.
 */
function requirePackages(pipeline: Pipeline): void {
  for (const [i, { datapackage: path }] of pipeline.dependencies.entries()) {
    if (path === undefined || schemeOf(path) !== undefined) continue;
    if (existsSync(resolve(pipeline.folder, path)) || existsSync(path)) continue;
    const error = new DfsError(
      'no-source',
      `it needs the data package ${quote(path)}, which is missing`,
    );
    throw error.at(placeIn(pipeline, ['dependencies', i]));
  }
}

export async function runPlans(shell: Shell, plans: readonly Plan[]): Promise<void> {
  const results = new StepResults(shell);
  try {
    for (const { pipeline, steps } of plans) {
      results.restart();
      requirePackages(pipeline);
      for (const step of steps) await runStep(shell, step, results);
    }
    if (shell.options.fields !== undefined)
      results.add(await applyStep(sessionOf(shell), fieldsStep(shell), results.nextInput()));
    await withEnvironment(plans[plans.length - 1].pipeline, () => results.conclude());
  } catch (error) {
    cleanUpAfter(shell, error);
    throw error;
  }
}
