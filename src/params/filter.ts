/** The parameters by which rows are chosen. */
import * as v from 'valibot';
import { fieldExpression } from '../expressions/field-expression.js';
import { compileStatement } from '../expressions/statement/index.js';
import type { Condition, FieldValue } from '../ops/filter.js';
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

/** Words that statements have and Python lacks. With a `{field}`, they show that a statement was meant. */
const STATEMENT_WORDS = /\b(?:AND|OR|NULL|LINE_NUMBER|ROW_NUMBER)\b|&&|\|\||\bre['"]/;

/** Text that is a valid statement stays one, so that it keeps its meaning. */
async function statementOrExpression(text: string): Promise<Condition> {
  try {
    return compileStatement(text);
  } catch (error) {
    const unquoted = text.replace(/(['"]).*?\1/g, '""').replace(/\{[^}]*\}/g, '{}');
    if (unquoted.includes('{}') && STATEMENT_WORDS.test(unquoted)) throw error;
    return fieldExpression(text);
  }
}

/** What `matchingRows` takes: an expression, a statement, a lambda or a JavaScript function. */
export const condition: ParamType<Condition> = {
  name: 'condition',
  completes: 'expression',
  fromText: (word) => word,
  check: (data) =>
    typeof data === 'string' && !isFunctionText(data)
      ? statementOrExpression(data)
      : predicate.check(data),
};

/** A list of objects is taken as `equals`, which came first in older versions of DataFlows. */
export const rowCondition: ParamType<Condition | FieldValue[]> = {
  ...condition,
  fromText: (word) => (/^\s*\[\s*\{/.test(word) ? jsonOrText(word) : word),
  check: (data) => (Array.isArray(data) ? checkFieldValues(data) : condition.check(data)),
};
