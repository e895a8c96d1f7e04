/** What a check is. The built-in ones and users' own are alike. */
import type { Properties } from '../../base/objects.js';
import type { Cell } from './cell.js';
import type { CheckedTable } from './tables/table.js';

export const CHECK_TYPES = ['source', 'structure', 'schema', 'custom'] as const;
export const CONTEXTS = ['head', 'body'] as const;
export const SEVERITIES = ['error', 'warning'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** One thing that is wrong. What it leaves out comes from the check and the current row. */
export interface Finding {
  readonly message: string;
  readonly code?: string | undefined;
  readonly severity?: Severity | undefined;
  readonly 'row-number'?: number | null | undefined;
  readonly 'column-number'?: number | null | undefined;
}

export interface Check<State = unknown, Options = unknown> {
  readonly code: string;
  readonly type: (typeof CHECK_TYPES)[number];
  /** Whether `check` is called for the header or for each row. */
  readonly context: (typeof CONTEXTS)[number];
  /** `error` by default. */
  readonly severity?: Severity | undefined;
  /** One sentence for whoever reads the report. */
  readonly about?: string | undefined;
  /** The code of the check that this one runs before or after. It runs last by default. */
  readonly before?: string | undefined;
  readonly after?: string | undefined;
  /** The option that the text in `code:text` gives. `field` by default. */
  readonly argument?: string | undefined;
  /** Checks the options, before any data is read, and gives them as the other hooks get them. */
  configure?(given: Properties): Options | Promise<Options>;
  /** Gives the state for one table, `{}` by default, or false to leave the table alone. */
  start?(table: CheckedTable, options: Options): State | false;
  /**
   * Returns false if `check` would do nothing for the row at this place. A row that concerns no check
   * is not read.
   */
  concerns?(index: number, state: State): boolean;
  /** Adds findings to `errors`. The cells that it takes out of `cells` escape the later checks. */
  check(errors: Finding[], cells: Cell[], rowNumber: number, state: State, options: Options): void;
  /** Is called after the last row. */
  end?(errors: Finding[], state: State): void;
}

/** A user's check may leave out its type and context. */
export type CustomCheck<State = unknown, Options = unknown> = Partial<Check<State, Options>> &
  Pick<Check<State, Options>, 'code' | 'check'>;

/** A check as one run uses it. */
export interface Planned {
  readonly check: Check;
  readonly options: unknown;
  /** The fields that the user named for it. */
  readonly fields: readonly string[];
  /** The one that the user asked for. */
  readonly severity: Severity | undefined;
  readonly isAskedFor: boolean;
}
