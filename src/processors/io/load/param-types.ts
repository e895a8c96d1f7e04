/** The types of the parameters that only `load` has. */
import { UsageError } from '../../../base/errors.js';
import * as v from 'valibot';
import { isPlainObject } from '../../../base/objects.js';
import type { Dialect } from '../../../formats/csv/dialect.js';
import type { Headers, SkipRule } from '../../../formats/grid/options.js';
import type { ParamType } from '../../../params/param.js';
import { checkShape, namedEntries, shape } from '../../../params/shape.js';
import {
  choice,
  decimal,
  expected,
  flag,
  listOf,
  text,
  texts,
  wholeNumber,
} from '../../../params/types.js';
import { jsonOrText } from '../../../params/word.js';
import type { Extraction } from '../../../schema/extract-missing.js';

const numberOrText = (word: string): unknown =>
  /^-?\d+$/.test(word) ? Number(word) : jsonOrText(word);

const CHARACTER_NAMES: ReadonlyMap<string, string> = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
  ['\\n', '\n'],
  ['\\r', '\r'],
  ['\\r\\n', '\r\n'],
]);

/** Text that may be hard to type: `tab` and `\t` both mean a tab. */
export const characters: ParamType<string> = {
  ...text,
  check: async (data) => CHARACTER_NAMES.get(String(data)) ?? text.check(data),
};

export const character: ParamType<string> = {
  ...text,
  name: 'character',
  async check(data) {
    const given = await characters.check(data);
    if ([...given].length > 1) throw expected('one character', data);
    return given;
  },
};

const QUOTINGS = ['minimal', 'all', 'nonnumeric', 'none'] as const;
const quotingName = choice(QUOTINGS);

/** A name, or the number that Python's `csv.QUOTE_...` has. */
export const quoting: ParamType<Dialect['quoting']> = {
  ...quotingName,
  check: (data) => quotingName.check(/^[0-3]$/.test(String(data)) ? QUOTINGS[Number(data)] : data),
};

const words = listOf({ ...text, fromText: numberOrText, check: (data: unknown) => data });

export const headers: ParamType<Headers> = {
  name: 'row|first,last|name,...',
  fromText(word) {
    const items = words.fromText(word);
    if (word === 'none' || word === 'null') return 0;
    if (!Array.isArray(items) || jsonOrText(word) !== word) return items;
    return items.length > 2 || items.some((item) => typeof item !== 'number')
      ? texts.fromText(word)
      : items;
  },
  async check(data) {
    const items: unknown[] = [data || 0].flat();
    if (items.some((item) => typeof item !== 'number')) return texts.check(data);
    if (items.length === 1) return wholeNumber(0).check(items[0]);
    if (items.length === 0) return 0;
    return listOf(wholeNumber(1)).check(items);
  },
};

const SKIP_RULE = v.variant('type', [
  v.strictObject({ type: v.literal('regex'), value: v.string() }),
  v.strictObject({ type: v.literal('preset'), value: v.picklist(['blank', 'auto']) }),
]);

export const skipRules: ParamType<SkipRule[]> = listOf<SkipRule>({
  name: 'row|text',
  fromText: numberOrText,
  check(data) {
    if (data instanceof RegExp) return { type: 'regex', value: data.source };
    if (isPlainObject(data)) return checkShape(SKIP_RULE, data);
    return typeof data === 'string' ? data : wholeNumber().check(data);
  },
});

export const pickRules: ParamType<SkipRule[]> = {
  ...skipRules,
  async check(data) {
    const rules = await skipRules.check(data);
    const unfit = rules.find((rule) =>
      typeof rule === 'number' ? rule < 1 : typeof rule === 'object' && rule.type === 'preset',
    );
    if (unfit !== undefined) throw expected('a row number from 1, a text or a regex', unfit);
    return rules;
  },
};

export const sheet: ParamType<string | number> = {
  ...text,
  name: 'name|number',
  check: (data) => (typeof data === 'number' ? wholeNumber(1).check(data) : text.check(data)),
};

const DAY = 86_400;

export const seconds: ParamType<number> = {
  ...text,
  name: 'seconds',
  async check(data) {
    const amount = Number(String(await decimal.check(data)));
    if (amount <= 0 || amount > DAY) throw expected(`a number above 0 and up to ${DAY}`, data);
    return amount;
  },
};

/** Its errors show nothing of what was given, as that may be a password. */
export const httpHeaders: ParamType<Map<string, string>> = {
  name: "'Name: value'|JSON",
  holds: 'headers',
  fromText(word) {
    const [, name, value] = /^([\w-]+)\s*[:=]\s*(.*)$/s.exec(word) ?? [];
    try {
      return name === undefined ? (JSON.parse(word) as unknown) : { [name]: value };
    } catch {
      return false;
    }
  },
  fromWords: (items) => items,
  check(data) {
    const entries = isPlainObject(data) ? Object.entries(data) : undefined;
    if (entries?.every(([, value]) => ['string', 'number'].includes(typeof value)) !== true) {
      // What was given may hold a token, so the message does not show it.
      throw new UsageError('bad-argument', 'expected a text for each header', {
        hint: `Write 'Accept: text/csv', or as JSON: '{"Accept": "text/csv"}'`,
      });
    }
    return new Map(entries.map(([name, value]) => [name.toLowerCase(), String(value)]));
  },
};

export const fieldChanges = shape(
  'JSON object',
  namedEntries(v.custom<Record<string, unknown>>(isPlainObject, 'expected a JSON object')),
);

const textList = v.pipe(
  v.union([v.string(), v.array(v.union([v.string(), v.number()]))]),
  v.transform((items) => [items].flat().map(String)),
);

const EXTRACTION = v.strictObject({
  source: v.optional(textList),
  target: v.optional(v.string()),
  values: v.optional(textList),
});

export const extraction: ParamType<Extraction | undefined> = {
  name: 'yes|no|JSON',
  isFlag: true,
  fromText: jsonOrText,
  async check(data) {
    if (isPlainObject(data)) return checkShape(EXTRACTION, data);
    return (await flag.check(data)) ? {} : undefined;
  },
};
