/** Calls in an expression. They give null if they are given one, so `str(x)` is never the word None. */
import { compileCallParts } from '../compile/calls.js';
import { knownValue } from '../compile/names.js';
import type { Code } from '../compile/scope.js';
import { callMethod } from '../methods/index.js';
import { isIterable, listOf } from '../runtime/iteration.js';
import { invoke } from '../runtime/native.js';
import { Callable, type Keywords, type Py } from '../runtime/objects.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import type { FieldCompiler } from './field-compiler.js';

/** Functions that have a proper answer for a null. */
const TAKE_NULLS: ReadonlySet<string> = new Set(['bool', 'dict', 'isinstance', 'print', 'type']);
/** Functions whose second argument is only the result for when nothing is found. */
const HAVE_FALLBACK: ReadonlySet<string> = new Set(['get', 'next']);
/** Functions that make one value of many items. A null among the items makes it null. */
const COMBINE_ITEMS: ReadonlySet<string> = new Set(['fsum', 'join', 'max', 'min', 'prod', 'sum']);

export function isNone(node: Expression): boolean {
  return node.kind === 'constant' && node.value === null;
}

function calledName({ callee }: ExpressionOf<'call'>): string {
  return callee.kind === 'name' || callee.kind === 'attribute' ? callee.name : '';
}

/** Gives a test of whether a call's arguments hold a null. A `None` that is written out is none. */
function nullFinder(
  node: ExpressionOf<'call'>,
  compiler: FieldCompiler,
): (args: Py[], keywords?: Keywords) => boolean {
  const [{ callee, items }, name] = [node, calledName(node)];
  const isOwnLambda =
    callee.kind === 'lambda' || (callee.kind === 'name' && compiler.scope.find(name) !== undefined);
  if (isOwnLambda || TAKE_NULLS.has(name)) return () => false;
  if (HAVE_FALLBACK.has(name)) return (args) => args[0] === null;
  const isWritten = items.map(({ value }) => isNone(value));
  const names = items.flatMap(({ keyword, value }) =>
    keyword === undefined || keyword === 'default' || isNone(value) ? [] : [keyword],
  );
  return (args, keywords) => {
    for (let i = 0; i < args.length; i++) if (args[i] === null && !isWritten[i]) return true;
    return keywords !== undefined && names.some((each) => keywords.get(each) === null);
  };
}

/** A built-in function for `map` to call, so that `map(str, [a, b])` keeps a null too. */
function keepingNulls(change: Py): Py {
  if (!(change instanceof Callable) || TAKE_NULLS.has(change.name) || change.name === '<lambda>') {
    return change;
  }
  return new Callable(change.name, (args) => (args.includes(null) ? null : change.call(args)));
}

export function compileNullableCall(node: ExpressionOf<'call'>, compiler: FieldCompiler): Code {
  const module = knownValue(node, compiler);
  if (module !== undefined) return () => module;
  const { method, first, args, keywords } = compileCallParts(node, compiler);
  const hasNull = nullFinder(node, compiler);
  const [combinesItems, isMap] = [COMBINE_ITEMS.has(calledName(node)), calledName(node) === 'map'];
  return (frame) => {
    const target = first(frame);
    if (target === null) return null;
    const values = args(frame);
    const named = keywords(frame);
    if (hasNull(values, named)) return null;
    if (
      combinesItems &&
      values.length > 0 &&
      typeof values[0] === 'object' &&
      isIterable(values[0])
    ) {
      const items = listOf(values[0]);
      if (items.includes(null)) return null;
      if (values.length === 1 || calledName(node) === 'sum') values[0] = items;
    }
    if (isMap && values.length > 0) values[0] = keepingNulls(values[0]);
    return method === undefined
      ? invoke(target, values, named)
      : callMethod(target, method, values, named);
  };
}
