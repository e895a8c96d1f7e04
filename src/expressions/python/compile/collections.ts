/** Displays such as `[a, *b]`, and comprehensions. */
import { spend } from '../runtime/budget.js';
import { Dict, Mapping, PySet } from '../runtime/collections.js';
import { typeError, valueError } from '../runtime/errors.js';
import { isTrue, iterate, listOf, unpack } from '../runtime/iteration.js';
import { type Py, Stream, Tuple, typeName } from '../runtime/objects.js';
import type { Collection, ExpressionOf, Item, LoopTarget } from '../syntax/ast.js';
import type { Code, Compiler, Frame } from './scope.js';

/** An entry of a dict is a list of its key and value. */
function compileItem({ key, value }: Item, compiler: Compiler): Code {
  if (key === undefined) return compiler.compile(value);
  const [keyCode, valueCode] = [compiler.compile(key), compiler.compile(value)];
  return (frame) => [keyCode(frame), valueCode(frame)];
}

function spreadOut(value: Py, stars: string): Py[] {
  if (stars === '*') return listOf(value);
  if (value instanceof Mapping) return value.entries() as [Py, Py][];
  throw typeError(`'${typeName(value)}' object is not a mapping`);
}

export function compileItems(items: readonly Item[], compiler: Compiler): Code<Py[]> {
  const codes = items.map((item) => compileItem(item, compiler));
  if (!items.some((item) => item.spread)) return (frame) => codes.map((code) => code(frame));
  return (frame) =>
    items.flatMap(({ spread }, i) =>
      spread ? spreadOut(codes[i](frame), spread) : [codes[i](frame)],
    );
}

/** JavaScript would throw its own error for a generator that reads from itself. */
function guarded(iterator: Iterator<Py>): Iterator<Py> {
  let running = false;
  return {
    next() {
      if (running) throw valueError('generator already executing');
      running = true;
      const step = iterator.next();
      running = false;
      return step;
    },
  };
}

const COLLECTORS: Readonly<Record<Collection, (items: Iterable<Py>) => Py>> = {
  list: (items) => [...items],
  tuple: (items) => new Tuple([...items]),
  set: (items) => new PySet(items),
  dict: (items) => new Dict(items as Iterable<[Py, Py]>),
  generator: (items) => new Stream('generator', guarded(items[Symbol.iterator]())),
};

export function compileDisplay(node: ExpressionOf<'display'>, compiler: Compiler): Code {
  const [items, collect] = [compileItems(node.items, compiler), COLLECTORS[node.collection]];
  return (frame) => collect(items(frame));
}

function namesOf(target: LoopTarget): string[] {
  return typeof target === 'string' ? [target] : target.flatMap(namesOf);
}

function assigner(target: LoopTarget, names: readonly string[]): (frame: Frame, value: Py) => void {
  if (typeof target === 'string') {
    const slot = names.indexOf(target);
    return (frame, value) => (frame.values[slot] = value);
  }
  const parts = target.map((each) => assigner(each, names));
  return (frame, value) => unpack(value, parts.length).forEach((item, i) => parts[i](frame, item));
}

export function compileComprehension(
  node: ExpressionOf<'comprehension'>,
  compiler: Compiler,
): Code {
  const names = node.loops.flatMap(({ target }) => namesOf(target));
  // As in Python, the first source is computed at once and cannot see the loop's variables.
  const firstSource = compiler.compile(node.loops[0].source);
  const { loops, element } = compiler.within(names, () => ({
    loops: node.loops.map(({ target, source, conditions }, i) => ({
      source: i === 0 ? firstSource : compiler.compile(source),
      assign: assigner(target, names),
      conditions: conditions.map((condition) => compiler.compile(condition)),
    })),
    element: compileItem(node.element, compiler),
  }));
  function* run(frame: Frame, level: number, items: Iterable<Py>): Generator<Py> {
    const { assign, conditions } = loops[level];
    for (const item of items) {
      spend(1);
      assign(frame, item);
      if (!conditions.every((condition) => isTrue(condition(frame)))) continue;
      if (level + 1 === loops.length) yield element(frame);
      else yield* run(frame, level + 1, iterate(loops[level + 1].source(frame)));
    }
  }
  const collect = COLLECTORS[node.collection];
  return (outer) => collect(run({ values: [], outer }, 0, iterate(firstSource(outer))));
}
