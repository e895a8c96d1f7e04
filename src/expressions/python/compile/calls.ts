/** Calls, and the lambdas that they call. */
import { quote } from '../../../base/errors.js';
import { callMethod } from '../methods/index.js';
import { spend } from '../runtime/budget.js';
import { Mapping } from '../runtime/collections.js';
import { typeError } from '../runtime/errors.js';
import { asText, invoke } from '../runtime/native.js';
import { Callable, type Keywords, type Py, typeName } from '../runtime/objects.js';
import { Signature } from '../runtime/signature.js';
import type { ExpressionOf, Item } from '../syntax/ast.js';
import { compileItems } from './collections.js';
import { checkPattern } from './literal-checks.js';
import { checkAttribute, knownValue } from './names.js';
import type { Code, Compiler } from './scope.js';

type Named = readonly [keyword: string | undefined, value: Code];

function isNamed(item: Item): boolean {
  return item.keyword !== undefined || item.spread === '**';
}

function checkArguments(items: readonly Item[], compiler: Compiler): void {
  const seen = new Set<string | undefined>();
  for (const item of items) {
    if (item.keyword !== undefined && seen.has(item.keyword)) {
      compiler.refuse(item.value, `the argument ${quote(item.keyword)} is given twice`);
    }
    if (isNamed(item)) seen.add(item.keyword);
    else if (seen.size > 0 && !item.spread)
      compiler.refuse(item.value, 'a positional argument follows a named one');
  }
}

function keywordsCode(named: readonly Named[]): Code<Keywords | undefined> {
  if (named.length === 0) return () => undefined;
  return (frame) => {
    const keywords = new Map<string, Py>();
    const add = (name: string, value: Py): void => {
      if (keywords.has(name)) throw typeError(`got multiple values for keyword argument '${name}'`);
      keywords.set(name, value);
    };
    for (const [keyword, code] of named) {
      const value = code(frame);
      if (keyword !== undefined) add(keyword, value);
      else if (value instanceof Mapping)
        for (const [key, item] of value.entries()) add(asText(key), item);
      else throw typeError(`argument after ** must be a mapping, not ${typeName(value)}`);
    }
    return keywords;
  };
}

/** `row.update(a=..., b=...)` is the commonest lambda, so it sets cells with no dict in between. */
function updateCode(object: Code, named: readonly Named[]): Code {
  const names = named.map(([name]) => name as string);
  const codes = named.map(([, code]) => code);
  return (frame) => {
    const target = object(frame);
    if (!(target instanceof Mapping))
      return callMethod(target, 'update', [], keywordsCode(named)(frame));
    if (codes.length === 1) target.set(names[0], codes[0](frame));
    else codes.map((code) => code(frame)).forEach((value, i) => target.set(names[i], value));
    return null;
  };
}

export interface CallParts {
  /** The name of the method, if it is one that is called. */
  readonly method: string | undefined;
  /** Gives the function, or the value whose method it is. */
  readonly first: Code;
  readonly args: Code<Py[]>;
  readonly named: readonly Named[];
  readonly keywords: Code<Keywords | undefined>;
}

export function compileCallParts(node: ExpressionOf<'call'>, compiler: Compiler): CallParts {
  const { callee, items } = node;
  checkPattern(node, compiler);
  checkArguments(items, compiler);
  const isMethod = callee.kind === 'attribute' && knownValue(callee, compiler) === undefined;
  const first = compiler.compile(isMethod ? callee.object : callee);
  if (isMethod) checkAttribute(callee, compiler);
  const args = compileItems(
    items.filter((item) => !isNamed(item)),
    compiler,
  );
  const named = items
    .filter(isNamed)
    .map((item): Named => [item.keyword, compiler.compile(item.value)]);
  compiler.reads.called();
  const method = isMethod ? callee.name : undefined;
  return { method, first, args, named, keywords: keywordsCode(named) };
}

export function compileCall(node: ExpressionOf<'call'>, compiler: Compiler): Code {
  const { method: name, first, args, named, keywords } = compileCallParts(node, compiler);
  if (name === undefined) return (frame) => invoke(first(frame), args(frame), keywords(frame));
  if (name === 'update' && node.items.every((item) => item.keyword !== undefined))
    return updateCode(first, named);
  return (frame) => callMethod(first(frame), name, args(frame), keywords(frame));
}

function signatureOf(node: ExpressionOf<'lambda'>, compiler: Compiler): Signature {
  const written = node.parameters.map(({ name, fallback }) => (fallback ? `${name}?` : name));
  const signature = new Signature(written);
  const twice = signature.names.find((name, i) => signature.names.indexOf(name) < i);
  if (twice !== undefined) compiler.refuse(node, `there are two parameters named ${quote(twice)}`);
  const shape = written.map((each) => each.replace(/[^*?]+/, 'n')).join(' ');
  if (!/^(?:n )*(?:n\? )*(?:\*n? (?:n\?? )*)?(?:\*\*n )?$/.test(shape && `${shape} `)) {
    compiler.refuse(
      node,
      'the parameters are out of order',
      'The order is: a, b=1, *rest, **named',
    );
  }
  return signature;
}

export function compileFunction(node: ExpressionOf<'lambda'>, compiler: Compiler): Code<Callable> {
  const signature = signatureOf(node, compiler);
  const fallbacks = node.parameters
    .filter(({ name }) => name !== '*')
    .map(({ fallback }) => fallback && compiler.compile(fallback));
  const body = compiler.within([...new Set([...signature.names, ...node.assigned])], () =>
    compiler.compile(node.body),
  );
  const isPlain = node.assigned.size === 0 && !fallbacks.some(Boolean);
  return (outer) => {
    const defaults = fallbacks.map((code) => code?.(outer) as Py);
    return new Callable('<lambda>', (args, keywords) => {
      spend(1);
      const given = signature.bind('<lambda>', args, keywords) as Py[];
      const values = isPlain
        ? given
        : defaults.map((value, i) => (given[i] === undefined ? value : given[i]));
      return body({ values, outer });
    });
  };
}
