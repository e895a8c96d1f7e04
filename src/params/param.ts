/** What Tab offers for a parameter. */
export type Completion =
  'path' | 'field' | 'resource' | 'checkpoint' | 'expression' | 'sql' | readonly string[];

export interface ParamType<T> {
  /** As help shows it: `text`, `whole number`, `raise|drop`. */
  readonly name: string;
  /** Turns a word of the command line into the data that JSON or the library would pass. */
  fromText(text: string): unknown;
  /** Checks that data, and gives what the processor works with. Throws a `UsageError`. */
  check(data: unknown): T | Promise<T>;
  /** Whether `--name` alone means true. */
  readonly isFlag?: boolean;
  /** Joins the words of a `rest` parameter. A type that has this may also repeat as an option. */
  readonly fromWords?: ((words: readonly string[]) => unknown) | undefined;
  /** Whether the first argument of a `rest` parameter is all of it, so that others may follow. */
  readonly standsAlone?: ((data: unknown) => boolean) | undefined;
  /** How many of these positional words are its value, as a list. Without this, only the first is. */
  readonly wordsTaken?: ((words: readonly string[]) => number) | undefined;
  readonly completes?: Completion | undefined;
  /**
   * What its texts are, if they may hold a secret or mean stdin: paths or URLs to read or connect
   * to, HTTP headers, dfs commands, or `sources`, which are locations and `load` commands.
   */
  readonly holds?: 'locations' | 'headers' | 'commands' | 'sources' | undefined;
}

export interface Param<T> {
  readonly type: ParamType<T>;
  readonly help: string;
  readonly isRequired: boolean;
  readonly default?: T | undefined;
  /** Other names that it answers to. Hyphens and underscores are always the same. */
  readonly aliases?: readonly string[] | undefined;
  /** The processor that explains it. Help then lists only its name. */
  readonly explainedBy?: string | undefined;
  /**
   * Whether an explicit null reaches the processor, because Python's `None` differs from the
   * default.
   */
  readonly keepsNull?: boolean | undefined;
  /**
   * The word that a variable gives when the call leaves the parameter out, or true for a flag. The
   * history records it as an option, so that a script does not depend on the variable.
   */
  readonly fromEnvironment?: (variables: Variables) => string | true | undefined;
}

export type Variables = Readonly<Record<string, string | undefined>>;

type Settings = Pick<Param<unknown>, 'aliases' | 'keepsNull' | 'fromEnvironment'>;

export function required<T>(type: ParamType<T>, help: string, settings: Settings = {}): Param<T> {
  return { type, help, isRequired: true, ...settings };
}

export function optional<T>(
  type: ParamType<T>,
  help: string,
  settings: Settings & { readonly default: NoInfer<T> },
): Param<T>;
export function optional<T>(
  type: ParamType<T>,
  help: string,
  settings?: Settings,
): Param<T | undefined>;
export function optional<T>(type: ParamType<T>, help: string, settings: Settings = {}): Param<T> {
  return { type, help, isRequired: false, ...settings };
}
