/** The types that most parameters have. */
import { quote, UsageError } from '../base/errors.js';
import { isPlainObject, type Properties } from '../base/objects.js';
import { redactData } from '../base/secrets.js';
import { splitList } from '../base/split-list.js';
import { nearest } from '../base/suggest.js';
import { Decimal } from '../values/decimal.js';
import { stringifyJson } from '../values/json-write.js';
import { isNumeric } from '../values/value.js';
import type { Completion, ParamType } from './param.js';
import { jsonOrText, readJson } from './word.js';

export function expected(what: string, data: unknown, hint?: string): UsageError {
  const json =
    typeof data === 'function' ? 'a function' : stringifyJson(redactData(data)).slice(0, 80);
  const got = typeof data === 'string' ? quote(data) : json;
  return new UsageError('bad-argument', `expected ${what}, got ${got}`, { hint });
}

export const text: ParamType<string> = {
  name: 'text',
  fromText: (word) => word,
  check(data) {
    if (typeof data === 'string') return data;
    if (isNumeric(data)) return String(data);
    throw expected('text', data);
  },
};

export const nonEmptyText: ParamType<string> = {
  ...text,
  check(data) {
    if (data === '') throw expected('one or more characters', data);
    return text.check(data);
  },
};

function textFor(name: string, completes: Completion): ParamType<string> {
  return { ...text, name, completes };
}

export const path = textFor('path', 'path');
/** A path or a URL to read from, `-` for stdin, or `env://NAME`. */
export const location: ParamType<string> = { ...path, holds: 'locations' };
export const fieldName = textFor('field', 'field');
export const resourceName = textFor('resource', 'resource');

const YES = ['true', 'yes', 'y', 'on', '1'];
const NO = ['false', 'no', 'n', 'off', '0'];

export const flag: ParamType<boolean> = {
  name: 'yes|no',
  isFlag: true,
  completes: ['yes', 'no'],
  fromText: (word) => word,
  check(data) {
    const word = typeof data === 'object' ? '' : String(data).toLowerCase();
    if (YES.includes(word) || NO.includes(word)) return YES.includes(word);
    throw expected('yes or no', data);
  },
};

/** A number with every digit that was given. */
export const decimal: ParamType<Decimal> = {
  name: 'number',
  fromText: (word) => word,
  check(data) {
    const parsed = typeof data === 'string' ? Decimal.parse(data) : undefined;
    const value = isNumeric(data) ? Decimal.from(data) : parsed;
    if (value === undefined || !value.isFinite) throw expected('a number', data);
    return value;
  },
};

export function wholeNumber(least = -Infinity, most = Infinity): ParamType<number> {
  const bounds = [least > -Infinity && `from ${least}`, most < Infinity && `up to ${most}`];
  const what = ['a whole number', ...bounds].filter(Boolean).join(' ');
  return {
    name: 'whole number',
    fromText: (word) => word,
    check(data) {
      const value = typeof data === 'string' && /^[+-]?\d+$/.test(data) ? Number(data) : data;
      const isWhole = typeof value === 'number' && Number.isSafeInteger(value);
      if (!isWhole || value < least || value > most) throw expected(what, data);
      return value;
    },
  };
}

export function choice<const T extends string>(choices: readonly T[]): ParamType<T> {
  return {
    name: choices.join('|'),
    completes: choices,
    fromText: (word) => word,
    check(data) {
      if (choices.includes(data as T)) return data as T;
      const match = typeof data === 'string' ? nearest(data, choices) : undefined;
      const hint = match === undefined ? undefined : `Did you mean ${quote(match)}?`;
      throw expected(`one of ${choices.join(', ')}`, data, hint);
    },
  };
}

/** `a,b`, a JSON list, one item alone, or one item per word. */
export function listOf<T>(item: ParamType<T>): ParamType<T[]> {
  return {
    name: `${item.name},...`,
    completes: item.completes,
    holds: item.holds,
    fromText(word) {
      const data = jsonOrText(word);
      return typeof data === 'string' ? splitList(word).map((each) => item.fromText(each)) : data;
    },
    fromWords: (words) => words.map((word) => item.fromText(word)),
    async check(data) {
      const items: T[] = [];
      for (const each of Array.isArray(data) ? data : [data]) items.push(await item.check(each));
      return items;
    },
  };
}

export const texts = listOf(text);
export const fieldList = listOf(fieldName);

/** Any data. A word is JSON if it is a list or an object, and otherwise text. */
export const anything: ParamType<unknown> = {
  name: 'text or JSON',
  fromText: jsonOrText,
  check: (data) => data,
};

export const object: ParamType<Properties> = {
  name: 'JSON object',
  fromText: readJson,
  check(data) {
    if (!isPlainObject(data)) throw expected('a JSON object', data);
    return data;
  },
};
