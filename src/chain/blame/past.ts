/** The states that a history went through, as far as they are still stored. */
import { shellQuote } from '../../base/words.js';
import { packageHash } from '../../store/identity.js';
import { readInnerStep } from '../../store/inner-steps.js';
import { isCheckpoint, type State } from '../../store/state.js';
import type { Store } from '../../store/store.js';
import type { Trace } from '../../table/lineage/trace.js';
import { EMPTY_PACKAGE, type Package } from '../../table/package.js';
import { checkpointIfThere, type PastStep, pastSteps } from '../past-steps.js';

/** A step as a story names it. */
export interface StepName {
  /** Its place in the history, counted from 0. */
  readonly index: number;
  /** The number that `history` shows. */
  readonly number: string;
  readonly command: string;
}

/** Where a trail cannot be followed any further. */
export interface TrailEnd {
  readonly step: StepName;
  /**
   * - `freed`: the state before the step is no longer stored.
   * - `opaque`: the step does not show how it made the rows or cells, as `sql` does not.
   * - `old-format`: the step ran in release 0.1.0, which recorded nothing.
   */
  readonly reason: 'freed' | 'opaque' | 'old-format';
}

/** Rows are counted from 0 throughout this folder. */
export interface RowRef {
  readonly resource: string;
  readonly row: number;
}

export interface CellRef extends RowRef {
  readonly field: string;
}

/** It reads each state when it is first asked for, so keep one for as long as the history stays. */
export class Past {
  private readonly steps: readonly PastStep[];
  private readonly packages = new Map<number, Package | undefined>();

  constructor(
    private readonly store: Store,
    private readonly state: State,
  ) {
    this.steps = pastSteps(store, state);
  }

  /** The index of the last step, or -1. */
  get last(): number {
    return this.steps.length - 1;
  }

  nameOf(index: number): StepName {
    const { number, step } = this.steps[index];
    return { index, number, command: step.words.map(shellQuote).join(' ') };
  }

  /** The result of a step, if it is stored. Before the first step there is the empty package. */
  packageAfter(index: number): Package | undefined {
    if (index === this.last) return this.state.pkg;
    if (index < 0) return EMPTY_PACKAGE;
    if (!this.packages.has(index)) this.packages.set(index, this.find(index));
    return this.packages.get(index);
  }

  /** How a step made its result, if that was recorded and is still stored. */
  traceOf(index: number): Trace | undefined {
    const trace = this.packageAfter(index)?.trace;
    // A replay that reuses the tables of an earlier load may leave an older step's trace in place.
    return trace?.input === this.steps[index].step.inputs?.data ? trace : undefined;
  }

  /** The end of a trail that needs this step's trace or its input, and cannot have it. */
  endAt(index: number): TrailEnd {
    const step = this.nameOf(index);
    if (this.steps[index].step.inputs === undefined) return { step, reason: 'old-format' };
    const isOpaque = this.packageAfter(index) !== undefined && this.traceOf(index) === undefined;
    return { step, reason: isOpaque ? 'opaque' : 'freed' };
  }

  /** A package counts only if it is the very one that the next step started from. */
  private find(index: number): Package | undefined {
    const wanted = this.steps[index + 1].step.inputs?.data;
    // A step of release 0.1.0 recorded no hash, and has no other place than its checkpoint.
    if (wanted === undefined) return this.steps[index].checkpoint?.pkg;
    for (const pkg of this.candidates(index)) if (pkg && packageHash(pkg) === wanted) return pkg;
    return undefined;
  }

  private *candidates(index: number): Generator<Package | undefined> {
    const { steps, state, store } = this;
    yield steps[index].checkpoint?.pkg;
    for (const { checkpoint } of steps.slice(index + 1))
      yield checkpoint && readInnerStep(checkpoint.folder, index);
    if (isCheckpoint(state)) yield readInnerStep(state.folder, index);
    const unsaved = state.innerSteps?.find((each) => each.index === index)?.result;
    if (typeof unsaved === 'object') yield unsaved;
    // A look saves the same data again, and may have outlived the step's own checkpoint.
    const loaded = checkpointIfThere(store, steps[index + 1].checkpoint?.parent);
    if (loaded?.lineage.length === index + 1) yield loaded.pkg;
  }
}
