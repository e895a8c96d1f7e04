/** Runs a changed history. Nothing is saved until every step has succeeded. */
import { asDfsError } from '../../base/errors.js';
import { lineageOf, linkTo, type State, type Step } from '../../store/state.js';
import { unsavedSteps } from '../apply.js';
import type { Chain } from '../chain.js';
import type { PastStep } from '../past-steps.js';
import { mayHaveChanged } from './changed-inputs.js';
import { earlierState } from './earlier-state.js';
import { repeated, type ReplayHost, type ReplayPlan, stepTitle } from './plan.js';
import { type ReplayOptions, StepRunner } from './step-runner.js';
import { cannotRepeat, type Obstacle, obstacleOf, OBSTACLES } from './unrepeatable.js';

export interface Replayed {
  /** The stored state that it started from. */
  readonly start: State;
  /** The result of each step that ran. */
  readonly results: readonly State[];
  /** The titles of the steps whose effects were left out. */
  readonly skipped: readonly string[];
}

export async function replay(
  plan: ReplayPlan,
  host: ReplayHost,
  options: ReplayOptions,
): Promise<Replayed> {
  const runner = new StepRunner(host, options);
  try {
    const { stored: start, rebuilt: results } = await earlierState(plan, host);
    for (const step of plan.steps) results.push(await runner.run(step, results.at(-1) ?? start));
    await runner.runEffects();
    return { start, results, skipped: [...runner.skipped] };
  } catch (error) {
    const failure = asDfsError(error);
    const outcome =
      runner.done.length === 0
        ? 'Nothing has changed.'
        : `The history is as it was, but these had run already: ${runner.done.join(', ')}.`;
    failure.hint = [failure.hint, outcome].filter(Boolean).join('\n');
    throw failure;
  }
}

/** The plan that runs a history again from its first step with new input, if it has one. */
export async function refreshPlan(
  history: readonly PastStep[],
  host: ReplayHost,
): Promise<ReplayPlan | undefined> {
  const stuck: { title: string; obstacle: Obstacle }[] = [];
  for (const [kept, past] of history.entries()) {
    if (!mayHaveChanged(past.step, host.session)) continue;
    const planned = repeated(past);
    const obstacle = await host
      .forStep(planned, async () => obstacleOf(planned, await host.readWords(planned.words), host))
      // The replay meets the same failure, and names the step.
      .catch(() => undefined);
    if (obstacle !== undefined) {
      stuck.push({ title: stepTitle(planned.label, planned.words), obstacle });
      continue;
    }
    for (const { title, obstacle } of stuck)
      host.session.note(`${title} is not refreshed, as ${OBSTACLES[obstacle]}`);
    return { history, kept, steps: history.slice(kept).map(repeated) };
  }
  // To say that nothing has changed would be a guess.
  if (stuck.length > 0) throw cannotRepeat(stuck[0].obstacle).at(stuck[0].title).at('refresh');
  return undefined;
}

/**
 * Saves the results before the last, so that each step of the new history has a checkpoint.
 * @returns The last result, with a lineage that points at them.
 */
export function saveEarlierResults({ start, results }: Replayed, chain: Chain): State {
  let state = start;
  for (const [i, { pkg, lineage }] of results.entries()) {
    const steps = [...lineageOf(state), lineage.at(-1) as Step];
    state = {
      pkg,
      lineage: steps,
      isLook: false,
      parent: linkTo(state),
      innerSteps: unsavedSteps(state),
    };
    if (i < results.length - 1) state = chain.saveAside(state);
  }
  return state;
}
