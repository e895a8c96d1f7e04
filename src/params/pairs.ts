import { expected } from './types.js';
import type { ParamType } from './param.js';
import { jsonOrText } from './word.js';
import { splitList } from '../base/split-list.js';

/**
 * Reads `a=b` or `a=b,c=d`. A comma separates pairs only if every part has an `=`.
 * @param form How a pair is written, for the error.
 * @param at Which `=` of a pair separates its sides.
 */
export function pairs(word: string, form: string, at: 'first' | 'last'): [string, string][] {
  if (!word.includes('=')) throw expected(form, word);
  const parts = splitList(word);
  return (parts.every((part) => part.includes('=')) ? parts : [word]).map((pair) => {
    const split = at === 'first' ? pair.indexOf('=') : pair.lastIndexOf('=');
    return [pair.slice(0, split), pair.slice(split + 1)];
  });
}

/** Reads words such as `old=new`, or one JSON object, as an object keyed by field. */
export function fieldPairs(form: string): Omit<ParamType<unknown>, 'check'> {
  const fromWords = (words: readonly string[]): unknown =>
    Object.fromEntries(words.flatMap((word) => pairs(word, form, 'last')));
  const fromText = (word: string): unknown =>
    typeof jsonOrText(word) === 'string' ? fromWords([word]) : jsonOrText(word);
  return { name: form, completes: 'field', fromText, fromWords };
}
