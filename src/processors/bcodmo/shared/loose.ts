/** Parameters as pipeline specs hold them: nested, with numbers as text and '' for "not set". */
import * as v from 'valibot';
import { checkedAt, quote, UsageError } from '../../../base/errors.js';
import { isPlainObject } from '../../../base/objects.js';
import { compileRegex } from '../../../base/regex/index.js';
import { checkShape } from '../../../params/shape.js';
import { expected, fieldName, flag, listOf, text } from '../../../params/types.js';
import { optional, type ParamType } from '../../../params/param.js';
import type { Args, Params } from '../../../params/declaration.js';
import { readJson } from '../../../params/word.js';
import { fromPlain } from '../../../values/plain.js';
import { valueText } from '../../../values/text.js';

/** What a form leaves behind for an option that was not filled in: '', [] or a list of blank items. */
function isBlank(data: unknown): boolean {
  if (Array.isArray(data)) return data.every(isBlank);
  return isPlainObject(data) ? Object.values(data).every(isBlank) : data === '' || data === null;
}

export function orBlank<T>(type: ParamType<T>): ParamType<T | undefined> {
  return { ...type, check: (data) => (isBlank(data) ? undefined : type.check(data)) };
}

export const looseFlag = orBlank(flag);
export const looseText = orBlank(text);
export const looseField = orBlank(fieldName);

export const cacheId = optional(
  looseText,
  "Has no effect: it names the job in the progress reports of BCO-DMO's servers.",
);

export const newName: ParamType<string> = {
  ...text,
  check(data) {
    if (data === '') throw expected('a name', data);
    return text.check(data);
  },
};

/** A value for a cell. YAML may have read it as a number, a boolean or a date. */
export const cellArgument: ParamType<string> = {
  ...text,
  check: (data) => valueText(fromPlain(data) ?? ''),
};

/** A text parameter that is compiled when the call is checked, before any row is read. */
export function compiled<T>(name: string, compile: (source: string) => T): ParamType<T> {
  return { ...text, name, check: async (data) => compile(await text.check(data)) };
}

export const regex = compiled('regex', compileRegex);

export type EntryArgs<P extends Params> = Omit<Args<P>, 'extra'>;

/** An object whose keys are declared like parameters. A key that is not set is left out. */
export function entry<P extends Params>(params: P): ParamType<EntryArgs<P>> {
  const spellings = Object.entries(params).map(([key, { aliases = [] }]) => [key, ...aliases]);
  const keys = v.strictObject(
    Object.fromEntries(spellings.flat().map((key) => [key, v.optional(v.unknown())])),
  );
  return {
    name: 'JSON object',
    fromText: readJson,
    async check(data) {
      if (!isPlainObject(data)) throw expected('a JSON object', data);
      checkShape(keys, data);
      const result: Record<string, unknown> = {};
      for (const [key, ...aliases] of spellings) {
        const { type, isRequired, help } = params[key];
        const given = aliases.reduce((found, name) => found || (data[name] ?? found), data[key]);
        const value = await checkedAt(key, () =>
          given === undefined || given === null ? undefined : type.check(given),
        );
        if (value !== undefined) result[key] = value;
        else if (isRequired) {
          throw new UsageError('bad-argument', `the key ${quote(key)} is missing`, { hint: help });
        }
      }
      return result as EntryArgs<P>;
    },
  };
}

/**
 * A list of at least one such object.
 * @param short The key that a bare word sets, as in `round_fields temp sal`.
 */
export function entries<P extends Params>(
  params: P,
  short?: keyof P & string,
): ParamType<EntryArgs<P>[]> {
  const one = entry(params);
  const whole = (item: unknown): unknown =>
    short !== undefined && typeof item === 'string' ? { [short]: item } : item;
  return {
    ...(short === undefined
      ? { name: 'JSON list', fromText: readJson }
      : { ...listOf(fieldName), name: 'field,... or JSON list' }),
    async check(data) {
      const items: EntryArgs<P>[] = [];
      for (const item of [data].flat()) {
        items.push(await checkedAt(`item ${items.length + 1}`, () => one.check(whole(item))));
      }
      if (items.length === 0) throw expected('at least one item', data);
      return items;
    },
  };
}

/** An option that must be set, on the item or for the whole call. */
export function needed<T, K extends keyof T & string>(options: T, key: K): NonNullable<T[K]> {
  const value = options[key];
  if (value !== undefined && value !== null) return value;
  const hint = `Add --${key}=..., or that key to each item of "fields".`;
  throw new UsageError('missing-argument', `${key} is required`, { hint });
}
