/** What a flow is made of. */
import * as v from 'valibot';
import { DfsError, quote, UsageError } from '../../base/errors.js';
import { isPlainObject } from '../../base/objects.js';
import { type NativeFunction, parameterNames } from '../../expressions/javascript/source.js';
import { checkShape } from '../../params/shape.js';

/**
 * Steps are plain data under a shared symbol, and name their processor, so a module that imports
 * one copy of dfs can be run by another.
 */
export const STEP: unique symbol = Symbol.for('dfs.step');

export type FunctionKind = 'row' | 'rows' | 'package';

export type Records = Iterable<unknown> | AsyncIterable<unknown>;

export type Action =
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly unknown[] }
  | { readonly kind: 'command'; readonly line: string }
  | { readonly kind: FunctionKind; readonly fn: NativeFunction }
  | { readonly kind: 'source'; readonly records: () => Records };

export interface MarkedStep {
  readonly [STEP]: Action | { readonly kind: 'flow'; readonly steps: readonly unknown[] };
}

export function flowOf(steps: readonly unknown[]): MarkedStep {
  return { [STEP]: { kind: 'flow', steps } };
}

export function isMarked(data: unknown): data is MarkedStep {
  return typeof data === 'object' && data !== null && STEP in data;
}

export function isRecords(data: unknown): data is Records {
  if (typeof data !== 'object' || data === null || data instanceof Map) return false;
  return Symbol.iterator in data || Symbol.asyncIterator in data;
}

/**
 * The kind follows from the first parameter's name. A bundler may have added digits to that name.
 */
export function functionKind(fn: NativeFunction): FunctionKind | undefined {
  const [first = ''] = parameterNames(String(fn));
  const name = /^_?(rows?|pkg|package)[\d_$]*$/.exec(first)?.[1];
  return name === 'pkg' ? 'package' : (name as FunctionKind | undefined);
}

function functionAction(fn: NativeFunction): Action {
  const kind = functionKind(fn);
  if (kind !== undefined) return { kind, fn };
  if (fn.length === 0 && fn.constructor.name.endsWith('GeneratorFunction')) {
    return { kind: 'source', records: fn as () => Records };
  }
  const which = fn.name === '' ? 'a function' : `the function ${fn.name}`;
  throw new UsageError('bad-step', `cannot tell what ${which} works on`, {
    hint:
      'Name its parameter row, rows or pkg, or wrap it in rowFunction, rowsFunction or ' +
      'packageFunction. A processor must be called, as in printer().',
  });
}

const JSON_STEP = v.strictObject({
  run: v.string(),
  args: v.optional(v.array(v.unknown()), []),
  kwargs: v.optional(v.custom<object>(isPlainObject, 'expected a JSON object'), {}),
});

/** `{"run": "sort_rows", "args": ["depth"], "kwargs": {"reverse": true}}` */
export function isJsonStep(data: unknown): boolean {
  return isPlainObject(data) && typeof data.run === 'string';
}

/** An array is a list of steps if it holds anything that cannot be a row. */
function holdsSteps(data: unknown): data is readonly unknown[] {
  const isStep = (item: unknown): boolean =>
    typeof item === 'function' || typeof item === 'string' || isMarked(item);
  return Array.isArray(data) && data.some(isStep);
}

function notAStep(step: unknown): UsageError {
  const got = step instanceof Promise ? 'a promise' : typeof step === 'object' ? 'an object' : step;
  const hint =
    'A step is a processor call, a Flow, a function of row, rows or pkg, ' +
    'or an array or generator of rows.';
  const shown = typeof got === 'string' ? got : quote(String(got));
  return new UsageError('bad-step', `expected a step, got ${shown}`, { hint });
}

const started = new WeakSet<Records>();

/**
 * Throws if the generator has been read before. A second run would get no rows, and dump an empty
 * table.
 */
function unspent(records: Records): Records {
  if (started.has(records)) {
    const hint = 'Give the generator function itself, without (), so that each run calls it anew.';
    throw new DfsError('spent-generator', 'this generator has been read already', { hint });
  }
  if (/Generator\]$/.test(Object.prototype.toString.call(records))) started.add(records);
  return records;
}

/** The steps one after another, with nested flows laid out. `null` and `false` are no steps. */
export function actionsOf(step: unknown): Action[] {
  if (step === undefined || step === null || step === false) return [];
  if (typeof step === 'string') return [{ kind: 'command', line: step }];
  if (typeof step === 'function') return [functionAction(step as NativeFunction)];
  if (holdsSteps(step)) return step.flatMap(actionsOf);
  if (isMarked(step)) {
    const action = step[STEP];
    return action.kind === 'flow' ? action.steps.flatMap(actionsOf) : [action];
  }
  if (isRecords(step)) return [{ kind: 'source', records: () => unspent(step) }];
  if (!isJsonStep(step)) throw notAStep(step);
  const { run, args, kwargs } = checkShape(JSON_STEP, step);
  return [{ kind: 'call', name: run, args: [...args, kwargs] }];
}
