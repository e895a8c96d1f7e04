/** Reading one word of a command line. */
import { messageOf, UsageError } from '../base/errors.js';
import { parsePlainJson } from '../values/plain.js';

/** An argument as it was typed. Its parameter's type decides what it means. */
export class Word {
  constructor(readonly text: string) {}
}

export function readJson(word: string): unknown {
  try {
    return parsePlainJson(word);
  } catch (error) {
    const hint = `Put JSON in single quotes, so that the shell keeps its double quotes: '{"a": 1}'`;
    throw new UsageError('bad-json', messageOf(error), { hint });
  }
}

/** Openings that no field name, template or regex is likely to have. */
const SURELY_JSON = /^\s*(?:\[\s*["{]|\{\s*")/;

/** A JSON list or object as data; any other word, such as `{name}` or `[ab]+`, as itself. */
export function jsonOrText(word: string): unknown {
  if (SURELY_JSON.test(word)) return readJson(word);
  if (!/^\s*[[{]/.test(word)) return word;
  try {
    return parsePlainJson(word);
  } catch {
    return word;
  }
}
