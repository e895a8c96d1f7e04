/** Parameters that take a key. */
import type { KeySpec } from '../ops/key-spec.js';
import { texts } from './types.js';
import type { ParamType } from './param.js';
import { jsonOrText } from './word.js';

/** A word stays whole, because only the resource can tell whether `a,b` is one name or two. */
export const keySpec: ParamType<KeySpec> = {
  name: 'field,... or format string',
  completes: 'field',
  fromText: (word) => (word.trimStart().startsWith('[') ? jsonOrText(word) : word),
  fromWords: (words) => (words.length === 1 ? words[0] : words),
  check: (data) => (typeof data === 'string' ? data : texts.check(data)),
};

/** A key that can only be field names. */
export const keyFieldList: ParamType<KeySpec> = { ...keySpec, name: 'field,...' };
