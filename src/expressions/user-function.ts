import type { Row, Value } from '../values/value.js';

/** A Python lambda, a JavaScript function or a boolean statement, compiled once. */
export interface UserFunction {
  readonly language: 'python' | 'javascript' | 'statement';
  readonly params: readonly string[];
  /** Whether the same arguments always give the same result, so that a re-run may be skipped. */
  readonly pure: boolean;
  /** Whether it is a lambda that is pure and remembers nothing, so that rows may go in any order. */
  readonly isStateless?: boolean;
  /** Keys that it always reads from its first argument. They are checked before any row is read. */
  readonly fields: readonly string[];
  /** A row that it was given and returns comes back as that same object; "nothing" is null. */
  call(...args: (Value | Row)[]): Value | Row;
  /** Whether its language counts the result as true. */
  test(...args: (Value | Row)[]): boolean;
}

export interface Callable extends UserFunction {
  /** The text that it was compiled from, unless it was given as a function. */
  readonly source?: string;
}

export function isUserFunction(data: unknown): data is UserFunction {
  if (typeof data !== 'object' || data === null) return false;
  const { call, pure } = data as Partial<UserFunction>;
  return typeof call === 'function' && typeof pure === 'boolean';
}
