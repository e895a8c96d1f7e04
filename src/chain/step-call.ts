import type { Processor } from '../engine/processor.js';
import type { Call } from '../params/bind.js';
import type { FieldSpec } from '../params/field-spec.js';
import type { LoadedTable, State } from '../store/state.js';

/** A processor with its arguments, then the changes of `--fields`. Either may be absent. */
export interface StepCall {
  readonly processor?: Processor | undefined;
  readonly call: Call;
  readonly fields: readonly FieldSpec[];
  /** The words that would run it again, with the name first if it has one. They may hold secrets. */
  readonly words: readonly string[];
  /** For a load that is replayed: how its tables were read the first time, and must be again. */
  readonly readsAs?: readonly LoadedTable[] | undefined;
}

/** Reads one line of plain words as a step. */
export type ReadStep = (line: string) => Promise<StepCall>;

/** A state that is not saved yet, and the stats of the step that gave it. */
export interface StepOutcome extends State {
  readonly stats: ReadonlyMap<string, unknown>;
  /** What a command of several steps did, of which its last step would tell only a part. */
  readonly change?: string;
}
