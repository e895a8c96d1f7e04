/** A built-in processor as a function, typed from its declaration. */
import type { Untyped } from '../base/objects.js';
import type { UserFunction } from '../expressions/user-function.js';
import type { Params } from '../params/declaration.js';
import type { Param } from '../params/param.js';
import type { Decimal } from '../values/decimal.js';
import type { CallShape, Processor } from './processor.js';
import { type MarkedStep, STEP } from './steps/step.js';

type Callback = (...args: Untyped[]) => unknown;

/** Not `unknown`, so that the parameters of a function given here need no types. */
type Anything = string | number | bigint | boolean | object | Callback | null | undefined;

/** What a caller may give for a parameter that the processor gets as a `T`. */
type Input<T> = unknown extends T
  ? Anything
  : T extends boolean | number | string | null | undefined
    ? T
    : T extends Decimal
      ? number | string
      : T extends UserFunction
        ? Callback | string
        : T extends readonly (infer Item extends string | number)[]
          ? Item | readonly Item[]
          : Anything;

type InputOf<P extends Params, Name> = P[Name & keyof P] extends Param<infer T> ? Input<T> : never;

type Options<P extends Params, Extra> = {
  readonly [Name in keyof P]?: InputOf<P, Name> | null;
} & ([Extra] extends [never] ? unknown : { readonly [name: string]: Anything });

/**
 * The argument lists of a call: any number of the positional arguments, with or without options
 * last.
 */
type Calls<P extends Params, Names, Last, Done extends unknown[] = []> =
  | Done
  | [...Done, options: Last]
  | (Names extends readonly [infer Name, ...infer Later]
      ? Calls<P, Later, Last, [...Done, InputOf<P, Name> | null]>
      : never);

/** A list may be given word by word, as in `select_fields('a', 'b')`. */
type Words<Rest, Last> = [Rest] extends [never] ? never : string[] | [...string[], Last];

export type StepFunction<Module> = Module extends {
  default: { params: infer P extends Params } & CallShape<infer Names, infer Rest, infer Extra>;
}
  ? (...args: Calls<P, Names, Options<P, Extra>> | Words<Rest, Options<P, Extra>>) => MarkedStep
  : never;

/** A built-in processor: the function that a program calls, and the way to its declaration. */
export interface BuiltIn {
  readonly importModule: () => Promise<{ readonly default: Processor }>;
}

/** The processor's file is imported only when a step needs it, which keeps start-up short. */
export function builtIn<Module extends { readonly default: Processor }>(
  name: string,
  importModule: () => Promise<Module>,
): StepFunction<Module> & BuiltIn {
  const step = (...args: unknown[]): MarkedStep => ({ [STEP]: { kind: 'call', name, args } });
  return Object.assign(step as StepFunction<Module>, { importModule });
}
