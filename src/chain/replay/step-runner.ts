/** Runs the steps of a replay one by one. Their results are not saved. */
import { asDfsError, DfsError, quote, systemCode } from '../../base/errors.js';
import type { Effect } from '../../engine/context.js';
import { isBuiltIn } from '../../processors/index.js';
import { packageHash } from '../../store/identity.js';
import { lineageOf, type State, type Step } from '../../store/state.js';
import { applyStep } from '../apply.js';
import { describeChange } from '../change.js';
import { isLoad } from '../loaded-tables.js';
import { recordedWords } from '../recorded-words.js';
import type { Session } from '../session.js';
import type { StepCall } from '../step-call.js';
import { changedFiles } from './changed-inputs.js';
import { type HeldEffect, isOpaque, NEEDS_EFFECTS } from './held-effects.js';
import { needsEffects, refuseStaleFile, refuseStaleTarget } from './held-effects.js';
import { type PlannedStep, type ReplayHost, stepTitle } from './plan.js';
import { cannotRepeat, type Obstacle, obstacleOf, OBSTACLES } from './unrepeatable.js';
import { withEarlierTables } from './unrepeatable.js';

export interface ReplayOptions {
  /** Whether steps with effects run. They are put off for as long as no step needs them. */
  readonly effects: boolean;
  /** Whether a load may read its file in another way than it did. */
  readonly loose: boolean;
}

/** A planned step that has been read. */
interface Task {
  readonly planned: PlannedStep;
  readonly call: StepCall;
  readonly title: string;
  readonly obstacle: Obstacle | undefined;
  readonly input: State;
}

/** dfs cannot tell which files a user's own processor opens. */
function isUsersCode({ processor }: StepCall): boolean {
  const name = processor?.name ?? 'row function';
  return name === 'python_step' || !(name === 'row function' || isBuiltIn(name));
}

function withLastStep(state: State, change: (step: Step) => Step): State {
  return { ...state, lineage: state.lineage.with(-1, change(state.lineage.at(-1) as Step)) };
}

/**
 * Refuses to replay a `checkpoint` step that would load old data, and so discard what was replayed.
 */
function checkCheckpoint({ changesData }: Effect, { call }: Task): void {
  if (call.processor?.name === 'checkpoint' && !changesData) return;
  throw new DfsError(
    'cannot-replay',
    'it would give the data that the checkpoint has from before',
    {
      hint: 'Drop this step.',
    },
  );
}

export class StepRunner {
  /** The titles of the steps whose effects were left out, and of those whose effects have run. */
  readonly skipped = new Set<string>();
  readonly done: string[] = [];
  private held: HeldEffect[] = [];
  private readonly putOff = new Set<Task>();

  constructor(
    private readonly host: ReplayHost,
    private readonly options: ReplayOptions,
    /** Whether the steps ran before on this same data, so that their effects are in place. */
    private readonly isRebuilding = false,
  ) {}

  async run(planned: PlannedStep, input: State): Promise<State> {
    const task = await this.read(planned, input);
    const readsOutside = isLoad(task.call) || planned.repeats?.step.inputs?.isVolatile === true;
    const mayNeedEffects = readsOutside && planned.repeats?.step.hasEffects !== true;
    if (this.options.effects && mayNeedEffects && this.held.some(isOpaque)) await this.runEffects();
    try {
      return await this.attempt(task, false);
    } catch (error) {
      const code = systemCode(error);
      const isWaiting = code === NEEDS_EFFECTS || (code === 'no-source' && this.held.length > 0);
      if (!this.options.effects || !isWaiting) throw error;
      this.putOff.delete(task);
      await this.runEffects();
      return this.attempt(task, true);
    }
  }

  /** Runs the effects that were put off, each on the data that its step had. */
  async runEffects(): Promise<void> {
    const tasks = [...this.putOff];
    this.putOff.clear();
    this.held = [];
    for (const task of tasks) await this.attempt(task, true);
  }

  private async read(planned: PlannedStep, input: State): Promise<Task> {
    const { host, options } = this;
    const { label, words, repeats } = planned;
    // A new step's words may hold a secret, so it has no title until they are read.
    return this.naming(repeats ? stepTitle(label, words) : label, () =>
      host.forStep(planned, async (session) => {
        const read = await host.readWords(words);
        const stored = repeats?.step.call?.arguments;
        const call: StepCall = {
          ...read,
          call: stored ? { positional: [], named: Object.entries(stored) } : read.call,
          readsAs: options.loose && !this.isRebuilding ? undefined : repeats?.step.tables,
        };
        const title = stepTitle(label, repeats ? words : await recordedWords(read, session));
        return { planned, call, title, input, obstacle: await obstacleOf(planned, call, host) };
      }),
    );
  }

  private attempt(task: Task, runsEffects: boolean): Promise<State> {
    return this.naming(task.title, () =>
      this.host.forStep(task.planned, (session) => this.apply(task, session, runsEffects)),
    );
  }

  private async apply(task: Task, session: Session, runsEffects: boolean): Promise<State> {
    const { planned, call, title, obstacle, input } = task;
    const { repeats } = planned;
    const isEffect = call.processor?.kind === 'effect' && !call.processor.isSafeToReplay;
    if (obstacle !== undefined && !(isEffect && !this.options.effects))
      return this.reuse(task, obstacle, session);
    if (!this.isRebuilding && repeats !== undefined) {
      for (const path of changedFiles(repeats.step, session))
        session.note(`${quote(path)} has changed, and is read as it is now`);
    }
    const outcome = await applyStep(
      {
        ...session,
        mayCache: false,
        note: this.isRebuilding ? () => undefined : session.note,
        stdin: repeats ? refuseStdin : session.stdin,
        beforeReading: (path) => refuseStaleFile(this.held, path),
        mayHaveEffect: (effect) => this.decide(effect, task, session, runsEffects),
      },
      call,
      input,
    );
    this.checkFreshness(task, outcome.lineage.at(-1), session);
    if (runsEffects && outcome.lineage.at(-1)?.hasEffects) this.done.push(title);
    const isSkipped = isEffect && this.skipped.has(title) && !this.isRebuilding;
    return isSkipped ? withLastStep(outcome, (step) => ({ ...step, change: 'skipped' })) : outcome;
  }

  /** A step that has read from outside may have missed what an effect before it would write. */
  private checkFreshness({ call }: Task, step: Step | undefined, session: Session): void {
    if (step === undefined || step.hasEffects) return;
    if (step.inputs?.isVolatile) refuseStaleTarget(this.held, call.words);
    const writer = isLoad(call) ? this.held.find(isOpaque) : undefined;
    if (writer !== undefined)
      session.note(`it has loaded the old data if its source is one that ${writer.title} writes`);
    if (isUsersCode(call) && this.held.length > 0) {
      const titles = this.held.map(({ title }) => title).join(' or ');
      session.note(`it has read the old data if it opens a file that ${titles} writes`);
    }
  }

  /** Whether the effect runs now. */
  private decide(effect: Effect, task: Task, { folder }: Session, runsEffects: boolean): boolean {
    if (effect.name === 'checkpoint') {
      checkCheckpoint(effect, task);
      if (effect.args.checkpoint_name !== undefined) this.skipped.add(task.title);
      return false;
    }
    if (runsEffects) return true;
    if (effect.changesData) throw needsEffects('it has effects, but it also changes the data');
    if (this.isRebuilding) return false;
    this.held.push({ effect, title: task.title, folder });
    if (this.options.effects) this.putOff.add(task);
    else this.skipped.add(task.title);
    return false;
  }

  /** Stands in for a load that cannot run again, by giving the tables that it gave before. */
  private reuse({ planned, call, input }: Task, obstacle: Obstacle, session: Session): State {
    const { repeats } = planned;
    const pkg = repeats && withEarlierTables(input.pkg, call, repeats, session);
    if (repeats === undefined || pkg === undefined) throw cannotRepeat(obstacle);
    session.note(`kept the data that it loaded before, as ${OBSTACLES[obstacle]}`);
    const step: Step = {
      ...repeats.step,
      ...describeChange(input.pkg, pkg),
      inputs: repeats.step.inputs && { data: packageHash(input.pkg), isVolatile: true },
      saved: undefined,
    };
    return { pkg, lineage: [...lineageOf(input), step], isLook: false };
  }

  private async naming<T>(title: string, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw asDfsError(error).at(title);
    }
  }
}

function refuseStdin(): never {
  throw cannotRepeat('stdin');
}
