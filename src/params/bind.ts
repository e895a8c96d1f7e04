import { checkedAt, quote, UsageError } from '../base/errors.js';
import { isPlainObject, setOwn } from '../base/objects.js';
import { nearest, suggest } from '../base/suggest.js';
import type { ParamType } from './param.js';
import type { Args, Declaration, Params } from './declaration.js';
import { UnknownKeyError } from './unknown-key.js';
import { jsonOrText, Word } from './word.js';

/** Arguments as given. Each is a `Word`, `BARE`, or data from JSON or the library. */
export interface Call {
  readonly positional: readonly unknown[];
  readonly named: readonly (readonly [name: string, value: unknown])[];
}

/** The value of an option typed without `=`. */
export const BARE = Symbol('bare option');

const spelling = (name: string): string => name.replaceAll('-', '_');

/** The key of the parameter that answers to `name`. */
export function findParam({ params }: Declaration, name: string): string | undefined {
  return Object.keys(params).find((key) =>
    [key, ...(params[key].aliases ?? [])].some((each) => spelling(each) === spelling(name)),
  );
}

function isWhole(item: unknown, type: ParamType<unknown>): boolean {
  if (type.standsAlone?.(item instanceof Word ? item.text : item)) return true;
  const data = item instanceof Word ? jsonOrText(item.text) : item;
  return Array.isArray(data) || isPlainObject(data) || data instanceof Map || data === null;
}

/**
 * The order of the positional arguments. It is Python's if the call can only have come from there:
 * an argument is not text, or a parameter would otherwise be given both by position and by name.
 */
function orderOf(declaration: Declaration, call: Call): readonly string[] {
  const { positional = [], pythonOrder = positional } = declaration;
  const taken = positional.slice(0, call.positional.length);
  const isShortForm =
    call.positional.every((item) => item instanceof Word || typeof item === 'string') &&
    call.named.every(([name]) => !taken.includes(findParam(declaration, name) ?? name));
  return isShortForm ? positional : pythonOrder;
}

/** Makes one list of the words that the first parameter takes, as in `load a.csv b.csv`. */
function withFirstListed({ positional = [], params }: Declaration, call: Call): Call {
  const texts = call.positional.map((item) => (item instanceof Word ? item.text : item));
  if (texts.length < 2 || !texts.every((text) => typeof text === 'string')) return call;
  const taken = positional.length === 0 ? 1 : (params[positional[0]].type.wordsTaken?.(texts) ?? 1);
  if (taken === 1) return call;
  return { ...call, positional: [texts.slice(0, taken), ...call.positional.slice(taken)] };
}

/**
 * Binds the positional words by the declaration's `otherOrder`, if they are plain words and not
 * JSON.
 */
function inOtherOrder(declaration: Declaration, call: Call): [string, unknown][] | undefined {
  const items = call.positional.map((item) => (item instanceof Word ? item.text : item));
  const isPlain = items.every((item) => typeof item === 'string' || typeof item === 'number');
  if (!isPlain || typeof items[0] !== 'string' || /^\s*[[{]/.test(items[0])) return undefined;
  const isGiven = (key: string): boolean =>
    call.named.some(([name]) => findParam(declaration, name) === key);
  const bound = declaration.otherOrder?.(items.map(String), isGiven);
  return bound && Object.entries(bound);
}

function bindPositional(declaration: Declaration, given: Call): [string, unknown][] {
  const reordered = inOtherOrder(declaration, given);
  if (reordered !== undefined) return reordered;
  const { rest, params } = declaration;
  const call = withFirstListed(declaration, given);
  const [items, positional] = [call.positional, orderOf(declaration, call)];
  const bound: [string, unknown][] = [];
  for (const [i, item] of items.entries()) {
    const key = positional.at(i);
    if (key === undefined) {
      const takes = positional.length === 0 ? 'none' : positional.join(', ');
      const extra = item instanceof Word ? `, starting at ${quote(item.text)}` : '';
      throw new UsageError('too-many-arguments', `too many arguments${extra}`, {
        hint: `By position it takes ${takes}. Quote an argument that has spaces.`,
      });
    }
    const hasNoPlaceForMore = i === positional.length - 1 && items.length > positional.length;
    if (key === rest && (hasNoPlaceForMore || !isWhole(item, params[key].type))) {
      const words = items.slice(i).map((each) => (each instanceof Word ? each.text : each));
      const allText = words.every((word) => typeof word === 'string');
      return [...bound, [key, (allText ? params[key].type.fromWords?.(words) : words) ?? words]];
    }
    bound.push([key, item]);
  }
  return bound;
}

function dataOf(type: ParamType<unknown>, value: unknown): unknown {
  if (value === BARE && type.isFlag !== true) {
    throw new UsageError('bad-argument', `needs a value (${type.name}) after "="`);
  }
  return value === BARE ? true : value instanceof Word ? type.fromText(value.text) : value;
}

function merged(type: ParamType<unknown>, values: readonly unknown[]): unknown {
  const data = values.map((value) => dataOf(type, value));
  if (data.length === 1) return data[0];
  if (type.fromWords === undefined) throw new UsageError('bad-argument', 'is given twice');
  return data.every(isPlainObject) ? Object.fromEntries(data.flatMap(Object.entries)) : data.flat();
}

/** What a valid call gives for each parameter, as data that could be given by name instead. */
export function uncheckedArguments(declaration: Declaration, call: Call): [string, unknown][] {
  const { params, extra } = declaration;
  const given = new Map(bindPositional(declaration, call).map(([k, v]) => [k, [v]]));
  for (const [name, value] of call.named) {
    const key = findParam(declaration, name) ?? name;
    given.set(key, [...(given.get(key) ?? []), value]);
  }
  return [...given].map(([key, values]) => {
    const param = Object.hasOwn(params, key) ? params[key] : extra;
    if (param === undefined) throw unknownOption(declaration, key);
    return [key, merged(param.type, values)];
  });
}

function unknownOption(
  { params, foreignOptions }: Declaration,
  name: string,
  otherOptions: readonly string[] = [],
): UsageError {
  const known = [...new Set([...Object.keys(params), ...otherOptions])];
  const isNearMiss = nearest(spelling(name), known) !== undefined;
  const foreign = foreignOptions?.find(
    ([names]) => names.includes(spelling(name)) || (names.includes('*') && !isNearMiss),
  );
  const hint =
    foreign?.[1] ??
    suggest(
      `--${name}`,
      known.map((key) => `--${key}`),
      'options',
    );
  const found = { key: name, isNearMiss };
  return new UnknownKeyError('unknown-option', `unknown option --${name}`, hint, found);
}

/**
 * Checks a call against its declaration and gives the arguments of `run`.
 * @param otherOptions Names that the caller has taken out already, to suggest for a misspelt one.
 */
export async function bindArguments<P extends Params>(
  declaration: Declaration<P>,
  call: Call,
  otherOptions: readonly string[] = [],
): Promise<Args<P>> {
  const { params, extra } = declaration;
  const given = new Map(bindPositional(declaration, call).map(([k, v]) => [k, [v]]));
  const others: Record<string, unknown> = {};
  for (const [name, value] of call.named) {
    const key = findParam(declaration, name);
    if (key !== undefined) given.set(key, [...(given.get(key) ?? []), value]);
    else if (extra === undefined) throw unknownOption(declaration, name, otherOptions);
    else
      setOwn(
        others,
        name,
        await checkedAt(`--${name}`, () => extra.type.check(dataOf(extra.type, value))),
      );
  }
  const args: Record<string, unknown> = { extra: others };
  for (const [key, param] of Object.entries(params)) {
    const values = given.get(key)?.filter((value) => value !== undefined) ?? [];
    args[key] = await checkedAt(`--${key}`, () => {
      const data = values.length === 0 ? undefined : merged(param.type, values);
      if (data !== undefined && (data !== null || param.keepsNull)) return param.type.check(data);
      if (!param.isRequired) return param.default;
      const hint = `${param.help} See: dfs help ${declaration.fullName ?? declaration.name}`;
      throw new UsageError('missing-argument', 'is required', { hint });
    });
  }
  return args as Args<P>;
}
