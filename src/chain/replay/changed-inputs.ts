/** Whether a step would read anything else today than it did. */
import { dirname, resolve } from 'node:path';
import { quickFilePrint } from '../../store/file-print.js';
import type { Step } from '../../store/state.js';
import type { Session } from '../session.js';

export function changedFiles({ inputs }: Step, { homeStore }: Session): string[] {
  const home = dirname(homeStore.root);
  return (inputs?.files ?? [])
    .filter(([path, print]) => quickFilePrint(resolve(home, path)) !== print)
    .map(([path]) => path);
}

/**
 * Whether the step's input may have changed. True if dfs cannot tell, as for a URL, the clock, or a
 * step from release 0.1.0.
 */
export function mayHaveChanged(step: Step, session: Session): boolean {
  const { inputs, hasEffects, loaded } = step;
  if (inputs === undefined) return true;
  if (inputs.isVolatile) return !hasEffects || loaded !== undefined;
  return changedFiles(step, session).length > 0;
}
