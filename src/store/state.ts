import type { Properties } from '../base/objects.js';
import type { FieldType } from '../table/field.js';
import { EMPTY_PACKAGE, type Package } from '../table/package.js';

/** Points at one checkpoint. The id tells it from a later one that took its name. */
export interface Link {
  readonly name: string;
  readonly id: string;
}

/** A processor and its arguments by name, without secrets. */
export interface StoredCall {
  readonly name: string;
  readonly arguments: Properties;
}

/** Fingerprints of what a step's result was made from. */
export interface StepInputs {
  /** The hash of the package that it started from. */
  readonly data: string;
  /** The files that it read. Their paths start at the folder that holds the store. */
  readonly files?: readonly (readonly [path: string, print: string])[] | undefined;
  /** Set instead of `files` if it used what has no fingerprint, such as a URL or the clock. */
  readonly isVolatile?: true | undefined;
  /** For a load of a glob or a URL: the files and URLs that it read then, which only `report` uses. */
  readonly sources?: StepInputs['files'];
}

/** A field as a load gave it, with the options that inference chose. An empty one has type `any`. */
export type LoadedField = readonly [
  name: string,
  type: FieldType,
  options?: Readonly<Record<string, string>>,
];

export interface LoadedTable {
  readonly name: string;
  readonly fields: readonly LoadedField[];
  /** The options of `load` that settle what it guessed about the file, such as its delimiter. */
  readonly layout?: Readonly<Record<string, string>> | undefined;
}

/** One command in the making of a state. Commands that only looked are not recorded. */
export interface Step {
  /** What follows `dfs`, without secrets and without the options that only save or print. */
  readonly words: readonly string[];
  /**
   * Absent if the step has no processor, has an argument that JSON cannot hold, or ran in 0.1.0.
   */
  readonly call?: StoredCall | undefined;
  /** Absent in a history from release 0.1.0, as `hasEffects` and `tables` are. */
  readonly inputs?: StepInputs | undefined;
  /** Whether it writes files, changes a database or runs commands. */
  readonly hasEffects?: true | undefined;
  /** The tables that it added, if it is a load. */
  readonly tables?: readonly LoadedTable[] | undefined;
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

/** The result of a step that has no checkpoint of its own. */
export interface InnerStep {
  /** Its place in the lineage. */
  readonly index: number;
  /** The package, or the folder in which a running script has saved it. */
  readonly result: Package | string;
}

export interface State {
  readonly pkg: Package;
  /** Every step from the empty package to this state, so that it needs no other checkpoint. */
  readonly lineage: readonly Step[];
  /** Whether the command that made it only looked. */
  readonly isLook: boolean;
  /** The command that made it, such as `amend 3`, if that replayed steps and is not one itself. */
  readonly madeBy?: string | undefined;
  /** The checkpoint that the command loaded. */
  readonly parent?: Link | undefined;
  /** Where the folder stood before the command, which is where `undo` goes. */
  readonly previous?: Link | undefined;
  /** Earlier results that are to be saved along with this one, for `blame`. */
  readonly innerSteps?: readonly InnerStep[] | undefined;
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

/**
 * The lineage, with its last step linked to this checkpoint. The manifest lacks that link, because
 * it was written before the checkpoint had a name.
 */
export function lineageOf(state: State): readonly Step[] {
  const last = state.lineage.at(-1);
  if (last === undefined || last.saved !== undefined) return state.lineage;
  return state.lineage.with(-1, { ...last, saved: linkTo(state) });
}
