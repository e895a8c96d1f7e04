/** A function that takes arguments and gives steps. Its parameters are the processor's. */
import { type NativeFunction, parameterNames } from '../../../expressions/javascript/source.js';
import { anything, listOf } from '../../../params/types.js';
import { optional, type Param, type ParamType, required } from '../../../params/param.js';
import { jsonOrText } from '../../../params/word.js';
import type { Recipe } from './recipe.js';

/** A word is a number only if nothing is lost by that, so `007` and `1.10` stay text. */
const untyped: ParamType<unknown> = {
  ...anything,
  isFlag: true,
  fromText(word) {
    if (word === 'true' || word === 'false') return word === 'true';
    return Number.isFinite(Number(word)) && String(Number(word)) === word
      ? Number(word)
      : jsonOrText(word);
  },
};

/** A parameter that takes the named arguments: a destructured one, or one of these names. */
const BAGS = ['', 'options', 'opts', 'parameters', 'params', 'kwargs'];

export function factoryRecipe(factory: NativeFunction): Recipe {
  const all = parameterNames(String(factory));
  const bag = all.findIndex((name) => BAGS.includes(name));
  const names = bag < 0 ? all : all.slice(0, bag);
  const rest = names.at(-1)?.startsWith('...') ? names.pop()?.slice(3) : undefined;
  const params = names.map((name, i): [string, Param<unknown>] => [
    name,
    (i < factory.length ? required : optional)(untyped, `The function's parameter ${name}.`),
  ]);
  if (rest)
    params.push([rest, optional(listOf(untyped), 'Any number of values.', { default: [] })]);
  return {
    params: Object.fromEntries(params),
    positional: params.map(([name]) => name),
    ...(rest && { rest }),
    ...(bag >= 0 && { extra: { type: untyped, help: 'Passed to the function as one object.' } }),
    steps(args) {
      const last = rest ? (args[rest] as unknown[]) : bag < 0 ? [] : [args.extra];
      return factory(...names.map((name) => args[name]), ...last);
    },
  };
}
