/** The steps of a history, each with the number that `history` shows and `amend` takes. */
import { shortName } from '../store/named.js';
import { type Checkpoint, lineageOf, type Link, type State, type Step } from '../store/state.js';
import type { Store } from '../store/store.js';

export interface PastStep {
  readonly step: Step;
  /** The name of its checkpoint, or `7.2` for the second step of the script that gave number 7. */
  readonly number: string;
  /** Its result, if that is still there. */
  readonly checkpoint: Checkpoint | undefined;
}

export function checkpointIfThere(store: Store, link: Link | undefined): Checkpoint | undefined {
  try {
    return link && store.follow(link);
  } catch {
    // A damaged checkpoint is no reason to withhold the history.
    return undefined;
  }
}

export function pastSteps(store: Store, state: State): PastStep[] {
  const lineage = lineageOf(state);
  const checkpoints = lineage.map(({ saved }) => checkpointIfThere(store, saved));
  // A step keeps the number of a freed checkpoint, unless another step has that number now.
  const taken = new Set(checkpoints.map((checkpoint) => checkpoint?.name));
  const names = lineage.map(({ saved }, i) => {
    if (saved === undefined || (checkpoints[i] === undefined && taken.has(saved.name))) return;
    taken.add(saved.name);
    return shortName(saved.name);
  });
  let unnamed = 0;
  return lineage.map((step, i) => {
    unnamed = names[i] === undefined ? unnamed + 1 : 0;
    const number = names[i] ?? `${names.find((name, j) => j > i && name) ?? 0}.${unnamed}`;
    return { step, number, checkpoint: checkpoints[i] };
  });
}
