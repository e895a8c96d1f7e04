/** The results of a run's steps, on their way onto the folder's chain of checkpoints. */
import { Chain } from '../../chain/chain.js';
import { readDumpPlace } from '../../chain/places.js';
import type { StepOutcome } from '../../chain/step-call.js';
import { EMPTY_STATE, lineageOf, linkTo, type State } from '../../store/state.js';
import { conclude } from '../conclude.js';
import { report } from '../report.js';
import { boundLeftovers } from '../script/bound.js';
import { sessionOf } from '../session.js';
import type { Shell } from '../shell.js';

/** A result is saved only when the next step starts, because the last one is `conclude`'s to save. */
export class StepResults {
  private readonly chain: Chain;
  private state: State = EMPTY_STATE;
  private unsaved: StepOutcome | undefined;

  constructor(private readonly shell: Shell) {
    this.chain = new Chain(sessionOf(shell), shell.options.clear === true);
  }

  /** Saves the last result, and returns it as the input of the next step. */
  nextInput(): State {
    const { shell, unsaved } = this;
    if (unsaved === undefined) return this.state;
    this.unsaved = undefined;
    if (readDumpPlace(shell.options.dump).kind === 'null') return (this.state = unsaved);
    const saved = this.chain.append(unsaved);
    report(shell, { ...unsaved, isLook: saved.isLook }, saved.name);
    boundLeftovers(shell, saved);
    return (this.state = saved);
  }

  /** A pipeline starts from an empty package. */
  restart(): void {
    this.nextInput();
    this.state = EMPTY_STATE;
  }

  add(outcome: StepOutcome): void {
    this.unsaved = outcome;
  }

  /** Ends as a step does. With another `--dump`, the chain gets the last result too. */
  async conclude(): Promise<void> {
    const { shell, state } = this;
    const unchanged = { pkg: state.pkg, lineage: lineageOf(state), parent: linkTo(state) };
    const outcome = this.unsaved ?? { ...unchanged, isLook: true, stats: new Map() };
    if (readDumpPlace(shell.options.dump).kind !== 'chain') this.nextInput();
    boundLeftovers(shell, await conclude(shell, this.chain, outcome));
  }
}
