import type { Args, Declaration, Params } from '../params/declaration.js';
import type { Package } from '../table/package.js';
import type { Context } from './context.js';

/**
 * - `transform`: the result follows from the package, the arguments and what it reports to
 *   `context.inputs`, so a re-run may be skipped.
 * - `look`: shows something and leaves the data as it is. `undo` and `script` pass over it.
 * - `effect`: reads or changes something outside the package, so it always runs.
 */
export type ProcessorKind = 'transform' | 'look' | 'effect';

export interface Processor<P extends Params = Params> extends Declaration<P> {
  readonly kind: ProcessorKind;
  /** For the kind `effect`: set if it changes nothing outside, so that a replay may run it. */
  readonly isSafeToReplay?: boolean;
  /** For the kind `effect`: whether the call also changes the data, so that it cannot be skipped. */
  changesData?(args: Args<P>): boolean;
  /** For the kind `effect`: the files and folders that it writes, if no path among its arguments does. */
  writesTo?(args: Args<P>): readonly string[];
  /** For the kind `effect`: the tables of databases that it writes. */
  writesTables?(args: Args<P>): readonly (readonly [database: string, table: string])[];
  /**
   * For a look: whether the shell sends what it prints to stdout, and then saves no checkpoint and
   * prints no reference. A list names the flags that ask for this.
   */
  readonly answersOnStdout?: true | readonly string[];
  run(pkg: Package, args: Args<P>, context: Context): Package | Promise<Package>;
  /** Whether `run` would not look at its package, so that a flow may skip the steps before it. */
  standsAlone?(args: Args<P>, context: Context): boolean;
}

/**
 * Exists only as a type. It records how a processor is called, and the library's types come from
 * it.
 */
export interface CallShape<Positional, Rest, Extra> {
  readonly shape?: readonly [Positional, Rest, Extra];
}

export function defineProcessor<
  P extends Params,
  const Positional extends readonly string[] = [],
  const Rest extends string = never,
  Extra extends object = never,
  const Python extends readonly string[] = never,
>(
  processor: Processor<P> & {
    positional?: Positional;
    pythonOrder?: Python;
    rest?: Rest;
    extra?: Extra;
  },
): Processor<P> & CallShape<Positional | NoInfer<Python>, Rest, Extra> {
  return processor;
}
