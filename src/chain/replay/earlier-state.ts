/** The data as it was before a step of the history. */
import { dirname, resolve } from 'node:path';
import { asDfsError, DfsError } from '../../base/errors.js';
import { lastCachedResult } from '../../store/cache.js';
import { packageHash } from '../../store/identity.js';
import { EMPTY_STATE, type InnerStep, type State } from '../../store/state.js';
import type { Package } from '../../table/package.js';
import type { Past } from '../blame/past.js';
import { cacheKey } from '../cached-step.js';
import type { PastStep } from '../past-steps.js';
import type { Session } from '../session.js';
import { mayHaveChanged } from './changed-inputs.js';
import { NEEDS_EFFECTS } from './held-effects.js';
import { repeated, type ReplayHost, type ReplayPlan } from './plan.js';
import { StepRunner } from './step-runner.js';

/** The cache may have the result of a script's step when the script's checkpoint is gone. */
function cachedResult({ step }: PastStep, next: PastStep, session: Session): Package | undefined {
  if (step.inputs === undefined) return undefined;
  const folder = resolve(dirname(session.homeStore.root), step.folder ?? '.');
  const key = cacheKey({ ...session, folder }, step.words, step.inputs.data);
  const pkg = lastCachedResult(session.homeStore, key);
  return pkg && packageHash(pkg) === next.step.inputs?.data ? pkg : undefined;
}

/** The results among the first `count` that only a script's checkpoint holds, which the new history leaves behind. */
function innerStepsOf({ history }: ReplayPlan, count: number, past: Past): InnerStep[] {
  const first = history.slice(0, count).findLastIndex(({ checkpoint }) => checkpoint) + 1;
  return history.slice(first, count).flatMap((_, i) => {
    const result = past.packageAfter(first + i);
    return result === undefined ? [] : { index: first + i, result };
  });
}

/** The latest state that is still stored among those of the first `kept` steps. */
function latestStored(plan: ReplayPlan, host: ReplayHost): State {
  const { history, kept } = plan;
  for (let count = kept; count > 0; count--) {
    const [past, next] = [history[count - 1], history.at(count)];
    if (past.checkpoint !== undefined) return past.checkpoint;
    const pkg =
      host.past.packageAfter(count - 1) ?? (next && cachedResult(past, next, host.session));
    if (pkg === undefined) continue;
    const lineage = history.slice(0, count).map(({ step }) => step);
    return { pkg, lineage, isLook: false, innerSteps: innerStepsOf(plan, count - 1, host.past) };
  }
  return EMPTY_STATE;
}

/** A history from release 0.1.0 has no fingerprints, so there only the sizes can be compared. */
function isAsBefore({ pkg, lineage }: State, { history, kept }: ReplayPlan): boolean {
  const hash = history.at(kept)?.step.inputs?.data;
  if (hash !== undefined) return packageHash(pkg) === hash;
  return lineage.every(
    ({ rows, fields }, i) => rows === history[i].step.rows && fields === history[i].step.fields,
  );
}

/**
 * Where the replay starts, and the results of any steps that had to run again to get there because
 * their checkpoints are gone. Their effects never run.
 */
export async function earlierState(
  plan: ReplayPlan,
  host: ReplayHost,
): Promise<{ stored: State; rebuilt: State[] }> {
  const { session } = host;
  const stored = latestStored(plan, host);
  const missing = plan.history.slice(stored.lineage.length, plan.kept);
  const rebuilt: State[] = [];
  if (missing.length === 0) return { stored, rebuilt };
  const gone = `the data after step ${missing[missing.length - 1].number} is no longer stored`;
  const runner = new StepRunner(host, { effects: false, loose: false }, true);
  try {
    for (const past of missing)
      rebuilt.push(await runner.run(repeated(past), rebuilt.at(-1) ?? stored));
  } catch (error) {
    const failure = asDfsError(error).at(`${gone}, and cannot be made again`);
    if (failure.code === NEEDS_EFFECTS)
      failure.hint = 'Write the steps out with dfs script, then edit and run that.';
    throw failure;
  }
  const isInDoubt = missing.some(({ step }) => mayHaveChanged(step, session));
  if (isInDoubt && !isAsBefore(rebuilt[rebuilt.length - 1], plan)) {
    throw new DfsError('sources-changed', `${gone}, and its sources now give other data`, {
      hint: 'To go on with the sources as they are now, run dfs refresh first.',
    });
  }
  const isUnchecked = missing.some(({ step }) => step.inputs === undefined);
  session.note(
    `${gone}, so it was made again` +
      (isUnchecked
        ? ' from the sources as they are now. This history cannot tell if they have changed'
        : ''),
  );
  return { stored, rebuilt };
}
