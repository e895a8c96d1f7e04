import type { Properties } from '../base/objects.js';
import type { Param, ParamType } from './param.js';

/** A call with its result. Help and the reference page show it, and the tests run it. */
export interface Example {
  readonly about: string;
  /** The resources before the call, as CSV by name. */
  readonly given?: Readonly<Record<string, string>>;
  /** Files in the folder before the call. */
  readonly files?: Readonly<Record<string, string>>;
  /** Commands that run before it. */
  readonly after?: readonly string[];
  /** What follows `dfs`, in plain words: quotes, but nothing that needs bash. */
  readonly command: string;
  /** Whether the call reaches a server, so that it is shown but not run as a test. */
  readonly needsServer?: boolean;
  /** It takes over the screen, so only the tests in a real terminal run it. */
  readonly needsTerminal?: true;
  /** Whether it needs Python, so that the external tests run it. */
  readonly needsPython?: true;
  /** Whether the call exits with an error. */
  readonly fails?: boolean;
  /** The last resource afterwards, as CSV. */
  readonly gives?: string;
  /** Text that the call prints among its output. */
  readonly shows?: string;
  /** Files afterwards, each with text that it holds. */
  readonly writes?: Readonly<Record<string, string>>;
}

export type Params = Readonly<Record<string, Param<unknown>>>;

/** Parameters that mean the same as in another processor, whose help explains them. */
export function borrowedFrom<P extends Params>(explainedBy: string, params: P): P {
  const entries = Object.entries(params).map(([key, param]) => [key, { ...param, explainedBy }]);
  return Object.fromEntries(entries) as P;
}

export type Args<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends Param<infer T> ? T : never;
} & {
  /** The named arguments that no parameter declares. Empty unless the declaration has `extra`. */
  readonly extra: Properties;
};

/** Everything that parsing, help, completion, the reference page and the tests know of a call. */
export interface Declaration<P extends Params = Params> {
  readonly name: string;
  /** What `dfs help` needs to find it, where `name` alone means another processor. */
  readonly fullName?: string;
  /** One sentence. */
  readonly summary: string;
  /** What other tools and people call it. `dfs help WORD` finds it by these. */
  readonly synonyms?: readonly string[];
  /** Paragraphs on behaviour that the parameters' help does not show. */
  readonly details?: string;
  readonly params: P;
  /** The parameters that can go by position, in order. */
  readonly positional?: readonly string[];
  /** Python's order, if it is longer or differs. `orderOf` decides which calls use it. */
  readonly pythonOrder?: readonly string[];
  /** A positional list that takes all remaining words, unless it is given as one JSON value. */
  readonly rest?: string;
  /**
   * Reads the positional words in another way than `positional` says, where that is how people
   * tend to type them. It must return undefined for every call that is valid as declared.
   * @param isGiven Whether the call also gives this parameter by name.
   */
  otherOrder?(
    words: readonly string[],
    isGiven: (key: string) => boolean,
  ): Readonly<Record<string, unknown>> | undefined;
  /**
   * Hints for options that other tools have, by their names. `*` stands for any unknown option that
   * is not a misspelling.
   */
  readonly foreignOptions?: readonly (readonly [names: readonly string[], hint: string])[];
  /** Accepts any other named argument. */
  readonly extra?: { readonly type: ParamType<unknown>; readonly help: string };
  readonly examples: readonly Example[];
}
