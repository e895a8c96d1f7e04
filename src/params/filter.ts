/** The parameters by which rows are chosen. */
import * as v from 'valibot';
import { compileStatement } from '../expressions/statement/index.js';
import type { UserFunction } from '../expressions/user-function.js';
import type { FieldValue } from '../ops/filter.js';
import { fromPlain } from '../values/plain.js';
import { isFunctionText, predicate } from './function.js';
import { pairs } from './pairs.js';
import type { ParamType } from './param.js';
import { checkShape, namedEntries } from './shape.js';
import { jsonOrText } from './word.js';

function entriesFromText(word: string): unknown[] {
  const data = jsonOrText(word);
  if (typeof data !== 'string') return [data].flat();
  return pairs(word, 'field=value', 'first').map((pair) => new Map([pair]));
}

function checkFieldValues(data: unknown): FieldValue[] {
  return checkShape(v.array(namedEntries(v.unknown())), [data].flat()).flatMap((entries) =>
    [...entries].map(([name, value]): FieldValue => [name, fromPlain(value)]),
  );
}

export const fieldValues: ParamType<FieldValue[]> = {
  name: 'field=value',
  completes: 'field',
  fromText: entriesFromText,
  fromWords: (words) => words.flatMap(entriesFromText),
  check: checkFieldValues,
};

/** A list of objects is taken as `equals`, which came first in older versions of DataFlows. */
export const rowCondition: ParamType<UserFunction | FieldValue[]> = {
  name: 'function or statement',
  fromText: (word) => (/^\s*\[\s*\{/.test(word) ? jsonOrText(word) : word),
  check(data) {
    if (Array.isArray(data)) return checkFieldValues(data);
    const isStatement = typeof data === 'string' && !isFunctionText(data);
    return isStatement ? compileStatement(data) : predicate.check(data);
  },
};
