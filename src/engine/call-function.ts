import { functionFailed, isJavaScript } from '../expressions/javascript/index.js';
import type { UserFunction } from '../expressions/user-function.js';
import { fromPlain } from '../values/plain.js';

/** Runs users' JavaScript, so that what it throws is known to be theirs. */
export async function usersCode<T>(work: () => T): Promise<Awaited<T>> {
  try {
    return await work();
  } catch (error) {
    throw functionFailed(error);
  }
}

/** Calls a function once with plain data. A JavaScript one may be async. */
export async function callAndWait(fn: UserFunction, args: readonly unknown[]): Promise<unknown> {
  if (isJavaScript(fn)) return usersCode(() => fn.native(...args));
  return fn.call(...args.map((arg) => fromPlain(arg)));
}

export async function testAndWait(fn: UserFunction, arg: unknown): Promise<boolean> {
  return isJavaScript(fn) ? Boolean(await callAndWait(fn, [arg])) : fn.test(fromPlain(arg));
}
