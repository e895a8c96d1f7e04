/** Saves the results of a command, and links them so that `undo` finds its way back. */
import { shellQuote, shortened } from '../base/words.js';
import { isS3 } from '../formats/s3/address.js';
import { writeHead } from '../store/head.js';
import { shortName } from '../store/named.js';
import { type Checkpoint, isCheckpoint, type Link, linkTo, type State } from '../store/state.js';
import type { Store } from '../store/store.js';
import { lastChange } from '../store/walk.js';
import { runBuiltIn } from './built-in.js';
import { stepContext } from './context.js';
import { type CheckpointPlace, fileReference, referenceTo } from './places.js';
import type { Session } from './session.js';
import type { StepOutcome } from './step-call.js';

/** Where a result went. */
export interface Committed {
  /** What the next step in a pipe loads. */
  readonly reference: string;
  readonly checkpoint?: Checkpoint;
  /** The stats of a dump to a folder. */
  readonly stats?: ReadonlyMap<string, unknown>;
}

/** A damaged checkpoint must not stop a command that does not need it. */
function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function movedMessage(other: State): string {
  if (!isCheckpoint(other)) return 'while this step ran, another dfs command undid every step';
  const [name, last] = [shortName(other.name), other.lineage.at(-1)];
  const step = last ? ` (${shortened(last.words.map(shellQuote).join(' '))})` : '';
  return (
    `while this step ran, another dfs command moved on to checkpoint ${name}${step}. ` +
    `This step did not start from that result. To go on from it: dfs --load=checkpoint:${name}`
  );
}

/** The chain of checkpoints as one command sees it. Make it just before the first step runs. */
export class Chain {
  private readonly store: Store;
  /** Where `undo` returns to from the next result. */
  private previous: Link | undefined;
  /** Changes when any command saves a checkpoint or moves with `undo`. */
  private stamp: string;
  private readonly startTime = Date.now();

  /**
   * @param clears Whether the first result takes the place of all auto-numbered checkpoints.
   * @param continues The checkpoint that the command carries on from, if it was not told where to
   * start. Without it, `undo` returns to the folder's current state.
   */
  constructor(
    private readonly session: Session,
    private clears: boolean,
    continues?: Link,
  ) {
    const store = (this.store = session.store);
    this.stamp = store.positionStamp();
    this.previous =
      continues ?? (clears ? undefined : unlessDamaged(() => linkTo(store.current())));
  }

  /** The checkpoint that the folder stood at before the next result. */
  get start(): Link | undefined {
    return this.previous;
  }

  /**
   * Sets where `undo` goes from this result. A look at another checkpoint moves the chain there, so
   * it counts as a change that `undo` must not pass over.
   */
  link(outcome: StepOutcome): StepOutcome {
    const { previous } = this;
    const staysInPlace = previous !== undefined && previous.id === outcome.parent?.id;
    return { ...outcome, previous, isLook: outcome.isLook && staysInPlace };
  }

  /** Saves a result under the next number. */
  append(outcome: StepOutcome): Checkpoint {
    const { store } = this;
    let saved = store.saveNext(this.link(outcome));
    const other = unlessDamaged(() => this.movedMeanwhile(saved));
    if (other !== undefined) this.session.note(movedMessage(other));
    if (this.clears) saved = store.keepOnly(saved, other && linkTo(other));
    [this.previous, this.stamp, this.clears] = [linkTo(saved), store.positionStamp(), false];
    return saved;
  }

  /**
   * Saves a state on the way to the command's result. The folder stays where it stands, so a
   * command that is killed before its end has changed nothing, and `undo` takes back all of it.
   */
  saveAside(state: State): Checkpoint {
    const { store, previous } = this;
    const isUnmoved = store.positionStamp() === this.stamp;
    const current = unlessDamaged(() => linkTo(store.current())) ?? null;
    const saved = store.saveNext({ ...state, previous });
    writeHead(store.chain, { newest: saved.id, current, redo: [] });
    if (isUnmoved) this.stamp = store.positionStamp();
    return saved;
  }

  /** Saves a result where `--dump` says. */
  async commit(outcome: StepOutcome, place: CheckpointPlace): Promise<Committed> {
    if (place.kind === 'chain') {
      const checkpoint = this.append(outcome);
      return { reference: referenceTo(checkpoint.name), checkpoint };
    }
    let committed: Committed = { reference: 'null' };
    if (place.kind === 'checkpoint') {
      const checkpoint = this.store.saveNamed(place.name, this.link(outcome));
      committed = { reference: referenceTo(place.name), checkpoint };
    } else if (place.kind === 'path') {
      const context = stepContext(this.session, outcome);
      const call = { positional: [place.path], named: [] };
      await runBuiltIn('dump_to_path', outcome.pkg, call, context);
      // The next step knows a folder by its descriptor, but would take a bare URL for data.
      const reference = isS3(place.path) ? fileReference(place.path) : place.path;
      committed = { reference, stats: context.stats };
    }
    if (this.clears) this.store.clear();
    return committed;
  }

  /**
   * The state that another command has saved while this one ran. Undefined if there is none, or it
   * only looked.
   */
  private movedMeanwhile(saved: Checkpoint): State | undefined {
    const { store, previous } = this;
    if (store.positionStamp(saved.name) === this.stamp) return undefined;
    const dataOf = (state: State): State => lastChange(store, state, 'previous');
    const other = dataOf(store.current(saved.name));
    const start = previous && store.follow(previous);
    if (start !== undefined)
      return linkTo(dataOf(start))?.id === linkTo(other)?.id ? undefined : other;
    return isCheckpoint(other) && other.time >= this.startTime ? other : undefined;
  }
}
