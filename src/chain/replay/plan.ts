/** What a replay is asked to do, and what it needs from the program that runs it. */
import { shellQuote, shortened } from '../../base/words.js';
import type { Past } from '../blame/past.js';
import type { PastStep } from '../past-steps.js';
import type { Session } from '../session.js';
import type { StepCall } from '../step-call.js';

export interface PlannedStep {
  /** What messages call it: `step 3`, `the new step`. */
  readonly label: string;
  readonly words: readonly string[];
  /** Where it runs, as a path from the folder that holds the store. */
  readonly folder: string | undefined;
  /** The step of the old history that it repeats unchanged. */
  readonly repeats?: PastStep | undefined;
}

/** The first `kept` steps of a history stay, and `steps` take the place of the others. */
export interface ReplayPlan {
  readonly history: readonly PastStep[];
  readonly kept: number;
  readonly steps: readonly PlannedStep[];
}

export interface ReplayHost {
  readonly session: Session;
  /** The states of the old history. */
  readonly past: Past;
  /** Reads words as a step, or throws if a history cannot hold them. */
  readWords(words: readonly string[]): Promise<StepCall>;
  /** Does some work in a step's folder, with a session whose messages start with its label. */
  forStep<T>(step: PlannedStep, work: (session: Session) => Promise<T>): Promise<T>;
}

export function repeated(past: PastStep): PlannedStep {
  const { words, folder } = past.step;
  return { label: `step ${past.number}`, words, folder, repeats: past };
}

/** `step 3 (sort_rows depth)` */
export function stepTitle(label: string, words: readonly string[]): string {
  return `${label} (${shortened(words.map(shellQuote).join(' '))})`;
}
