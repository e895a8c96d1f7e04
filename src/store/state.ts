import { EMPTY_PACKAGE, type Package } from '../table/package.js';

/** Points at one checkpoint. The id tells it from a later one that took its name. */
export interface Link {
  readonly name: string;
  readonly id: string;
}

/** One command in the making of a state. Commands that only looked are not recorded. */
export interface Step {
  /** What follows `dfs`, without secrets and without the options that only save or print. */
  readonly words: readonly string[];
  /** Where it ran, as a path from the folder that holds the store, unless it ran there. */
  readonly folder?: string | undefined;
  /** The size of the resource that the step worked on, and what it did to it. */
  readonly resource: string | null;
  readonly rows: number;
  readonly fields: number;
  readonly change: string;
  /** A mark for each local file that it read, by which a later step knows the file again. */
  readonly loaded?: readonly string[] | undefined;
  /** Where its result was saved, if that outlived the run. */
  readonly saved?: Link | undefined;
}

export interface State {
  readonly pkg: Package;
  /** Every step from the empty package to this state, so that it needs no other checkpoint. */
  readonly lineage: readonly Step[];
  /** Whether the command that made it only looked. */
  readonly isLook: boolean;
  /** The checkpoint that the command loaded. */
  readonly parent?: Link | undefined;
  /** Where the folder stood before the command, which is where `undo` goes. */
  readonly previous?: Link | undefined;
}

export interface Checkpoint extends State, Link {
  readonly folder: string;
  /** Milliseconds since 1970. */
  readonly time: number;
}

export const EMPTY_STATE: State = { pkg: EMPTY_PACKAGE, lineage: [], isLook: false };

export function isCheckpoint(state: State): state is Checkpoint {
  return 'id' in state;
}

export function linkTo(state: State): Link | undefined {
  return isCheckpoint(state) ? { name: state.name, id: state.id } : undefined;
}

/** The lineage with its last step pointing at the checkpoint, whose name was unknown when written. */
export function lineageOf(state: State): readonly Step[] {
  const last = state.lineage.at(-1);
  if (last === undefined || last.saved !== undefined) return state.lineage;
  return state.lineage.with(-1, { ...last, saved: linkTo(state) });
}
