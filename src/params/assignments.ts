/** The parameter of `compute`: texts such as `roi = gross / budget`. */
import { quote, UsageError } from '../base/errors.js';
import { type FieldExpression, fieldExpression } from '../expressions/field-expression.js';
import type { ParamType } from './param.js';
import { expected } from './types.js';
import { jsonOrText } from './word.js';

export interface Assignment {
  readonly name: string;
  readonly expression: FieldExpression;
}

const ASSIGNMENT = /^\s*(?:\{([^]+?)\}|([\p{L}_][\p{L}\p{N}_.]*))\s*=(?!=)([^]*)$/u;

async function checkAssignment(data: unknown): Promise<Assignment> {
  if (typeof data !== 'string') throw expected('text such as "total = price * count"', data);
  const match = ASSIGNMENT.exec(data);
  if (match === null) {
    const hint =
      `Put each one in quotes: compute 'total = price * count'\n` +
      `A name with spaces or signs goes in braces: compute '{Depth (ft)} = depth * 3.28'`;
    throw new UsageError('bad-argument', `expected NAME = EXPRESSION, got ${quote(data)}`, {
      hint,
    });
  }
  return { name: match.at(1) ?? match[2], expression: await fieldExpression(match[3].trim()) };
}

export const assignments: ParamType<Assignment[]> = {
  name: 'NAME = EXPRESSION',
  completes: 'expression',
  fromText: (word) => (word.trimStart().startsWith('[') ? jsonOrText(word) : [word]),
  fromWords: (words) => words,
  check: (data) => Promise.all([data].flat().map(checkAssignment)),
};
