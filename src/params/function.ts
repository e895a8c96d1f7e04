/** Parameters that take a function. */
import { UsageError } from '../base/errors.js';
import { isPlainObject } from '../base/objects.js';
import { wrapFunction } from '../expressions/javascript/index.js';
import {
  evaluateFunction,
  isJavaScriptText,
  type NativeFunction,
  returnsNothing,
} from '../expressions/javascript/source.js';
import { type Callable, isUserFunction, type UserFunction } from '../expressions/user-function.js';
import { expected } from './types.js';
import type { ParamType } from './param.js';

const LAMBDA = /^\s*lambda(?:\s*:|\s+[^\s:][^:]*:)/;

/** Whether the text starts as a Python lambda or a JavaScript function does. */
export function isFunctionText(text: string): boolean {
  return LAMBDA.test(text) || isJavaScriptText(text);
}

export async function compileFunction(source: string, editsRow = false): Promise<Callable> {
  if (isJavaScriptText(source)) return { ...wrapFunction(await evaluateFunction(source)), source };
  const { compileLambda } = await import('../expressions/python/index.js');
  return { ...compileLambda(source, editsRow), source };
}

/** A Python lambda or a JavaScript function as text, or a function from the library. */
export const callable: ParamType<Callable> = {
  name: 'function',
  fromText: (word) => word,
  check(data) {
    if (typeof data === 'function') return wrapFunction(data as NativeFunction);
    if (typeof data === 'string' && isFunctionText(data)) return compileFunction(data);
    const hint = `Write a lambda or an arrow function: 'lambda row: row["a"] > 1' or 'row => row.a > 1'`;
    throw expected('a function', data, hint);
  },
};

/** A function that answers yes or no. One that forgets its `return` would always say no. */
export const predicate: ParamType<Callable> = {
  ...callable,
  check(data) {
    if (!returnsNothing(String(data))) return callable.check(data);
    const hint = 'Leave out the braces, or add return: row => row.a > 1';
    throw new UsageError('bad-function', 'the function returns nothing', { hint });
  },
};

/** Text such as `a => b` or `lambda phage: wild type`, which never uses its parameter, is a value. */
function meansFunction(text: string): boolean {
  if (!isFunctionText(text)) return false;
  const [, name, rest] = /^\s*(?:lambda\s+)?(\w+)\s*(?:=>|:|\s\w)([^]*)/.exec(text) ?? [];
  if (name === undefined || ['row', '_', 'lambda', 'async', 'function'].includes(name)) return true;
  return new RegExp(`\\b${name}\\b`).test(rest);
}

/** A value of another type, or a function. `isUserFunction` tells which one came. */
export function orCallable<T>(type: ParamType<T>): ParamType<T | Callable> {
  const isFunction = (data: unknown): boolean =>
    typeof data === 'function' || (typeof data === 'string' && meansFunction(data));
  return {
    ...type,
    name: `${type.name} or function`,
    fromText: (word) => (isFunction(word) ? word : type.fromText(word)),
    check: (data) => (isFunction(data) ? callable.check(data) : type.check(data)),
  };
}

/** The functions among bound arguments, at any depth. */
export function functionsIn(data: unknown, seen = new Set<unknown>()): UserFunction[] {
  if (isUserFunction(data)) return [data];
  const isList = Array.isArray(data) || data instanceof Map;
  if ((!isList && !isPlainObject(data)) || seen.has(data)) return [];
  seen.add(data);
  const items: unknown[] = isList ? [...data.values()] : Object.values(data);
  return items.flatMap((item) => functionsIn(item, seen));
}
