/** What `amend` and `refresh` share: replaying a plan, telling what differs, and saving the result. */
import { checkedAt, UsageError } from '../../base/errors.js';
import { runBuiltIn } from '../../chain/built-in.js';
import { Chain } from '../../chain/chain.js';
import { stepContext } from '../../chain/context.js';
import { type PastStep, pastSteps } from '../../chain/past-steps.js';
import { readDumpPlace, referenceTo } from '../../chain/places.js';
import type { ReplayPlan } from '../../chain/replay/plan.js';
import { replay, saveEarlierResults } from '../../chain/replay/replay.js';
import type { ReplayOptions } from '../../chain/replay/step-runner.js';
import { isCheckpoint, lineageOf, linkTo, type State } from '../../store/state.js';
import { noData } from '../../table/package.js';
import { conclude, printReference } from '../conclude.js';
import { loadInput } from '../input.js';
import { sessionOf } from '../session.js';
import { isQuiet, type Shell, tell } from '../shell.js';
import { replayHost } from './host.js';

const ROWS_SHOWN = 3;

export interface OpenHistory {
  readonly state: State;
  readonly history: readonly PastStep[];
  readonly chain: Chain;
}

/** @param readsStdin Whether stdin is a new step's data, and so holds no reference. */
export async function openHistory(shell: Shell, readsStdin = false): Promise<OpenHistory> {
  const { fields, clear, load } = shell.options;
  if (fields !== undefined || clear === true) {
    const message = `${clear ? '--clear' : '--fields'} cannot go with a replay`;
    throw new UsageError('bad-argument', message, {
      hint: 'The options of a new step go after --, as in: amend 3 -- head 5 --fields=-note',
    });
  }
  const state = await loadInput(shell, readsStdin);
  if (state.lineage.length === 0) throw noData();
  const chain = new Chain(sessionOf(shell), false, load === undefined ? linkTo(state) : undefined);
  return { state, history: pastSteps(shell.store, state), chain };
}

async function showDifference(shell: Shell, before: State, after: State): Promise<void> {
  const context = stepContext(sessionOf(shell), after);
  const checkpoints = { ...context.checkpoints, previous: () => before.pkg };
  const call = { positional: [], named: [['limit', ROWS_SHOWN] as const] };
  await runBuiltIn('diff', after.pkg, call, { ...context, checkpoints, format: 'text' });
}

function tellSkipped(shell: Shell, skipped: readonly string[], options: ReplayOptions): void {
  for (const title of skipped) tell(shell, `skipped ${title}, which has effects`);
  if (skipped.length === 0) return;
  const advice = options.effects
    ? 'a named checkpoint keeps its old data; --dump=checkpoint:NAME replaces one'
    : 'what skipped steps wrote is as it was. To run them, undo and repeat this command with --effects';
  tell(shell, advice);
}

/** @param command What `undo` will say that it takes back, such as `amend 3`. */
export async function rewriteHistory(
  shell: Shell,
  { state, chain }: OpenHistory,
  plan: ReplayPlan,
  options: ReplayOptions & { readonly command: string },
): Promise<void> {
  const { command } = options;
  const [name] = command.split(' ');
  const replayed = await checkedAt(name, () => replay(plan, replayHost(shell, state), options));
  const unsaved = replayed.results.at(-1) ?? replayed.start;
  if (!isQuiet(shell)) await showDifference(shell, state, unsaved);
  tellSkipped(shell, replayed.skipped, options);
  const joinsChain = readDumpPlace(shell.options.dump).kind === 'chain';
  const last = joinsChain ? saveEarlierResults(replayed, chain) : unsaved;
  await conclude(shell, chain, {
    pkg: last.pkg,
    lineage: lineageOf(last),
    isLook: false,
    madeBy: command,
    innerSteps: last.innerSteps,
    // `diff` compares with the parent, and so shows all that the replay has changed.
    parent: linkTo(state),
    stats: new Map(),
    change: name === 'amend' ? 'amended' : 'refreshed',
  });
}

/** Ends a command that has nothing to replay. The options that print or save still take effect. */
export async function leaveUnchanged(
  shell: Shell,
  { state, chain }: OpenHistory,
  reason: string,
): Promise<void> {
  tell(shell, `${reason}, so nothing was replayed`);
  const { dump, print, 'print-format': format, 'print-fields': fields } = shell.options;
  if (isCheckpoint(state) && (dump ?? print ?? format ?? fields) === undefined)
    return printReference(shell, referenceTo(state.name));
  const look = { pkg: state.pkg, lineage: lineageOf(state), parent: linkTo(state), isLook: true };
  await conclude(shell, chain, { ...look, stats: new Map() });
}
