/** Pairs of an old and a new value, as users write them: `N. Bay=North Bay`, or JSON. */
import { quote, UsageError } from '../base/errors.js';
import { isPlainObject } from '../base/objects.js';
import { shellQuote } from '../base/words.js';
import type { Recoding } from '../ops/clean/recode.js';
import type { ParamType } from './param.js';
import { expected, text } from './types.js';
import { jsonOrText } from './word.js';

function fromWord(word: unknown): Recoding {
  const parts = typeof word === 'string' ? word.split('=') : [];
  if (parts.length === 2) return [parts[0], parts[1]];
  if (parts.length < 2) throw expected('OLD=NEW', word, 'Quote a pair that has spaces.');
  const json = shellQuote(JSON.stringify({ '>=65': 'senior' }));
  throw new UsageError('bad-argument', `${quote(word as string)} has more than one "="`, {
    hint: `Give each pair as a word of its own. If a value has an "=", write the pairs as JSON: ${json}`,
  });
}

async function sideOf(data: unknown): Promise<string> {
  return data === null ? '' : text.check(typeof data === 'boolean' ? String(data) : data);
}

/** A comma separates nothing here, as values often hold one. */
export const recodings: ParamType<Recoding[]> = {
  name: 'OLD=NEW... or JSON',
  fromText: jsonOrText,
  // Two words without an `=` are one pair, as in `recode site old new`.
  fromWords: (words) =>
    words.length === 2 && !words.join().includes('=') ? [words.join('=')] : words,
  async check(data) {
    const entries: [unknown, unknown][] | undefined =
      data instanceof Map ? [...data] : isPlainObject(data) ? Object.entries(data) : undefined;
    if (entries === undefined) return [data].flat().map(fromWord);
    return Promise.all(
      entries.map(async ([old, next]) => [await sideOf(old), await sideOf(next)] as const),
    );
  },
};
