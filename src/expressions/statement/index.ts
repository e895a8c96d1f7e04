/** BCO-DMO's boolean and math language. */
import { DfsError } from '../../base/errors.js';
import { findColumn, type Resource } from '../../table/resource.js';
import type { Row, Value } from '../../values/value.js';
import type { UserFunction } from '../user-function.js';
import type { Comparison } from './comparison.js';
import { StatementParser } from './parser.js';

export interface Statement extends UserFunction {
  readonly text: string;
  readonly comparisons: readonly Comparison[];
}

export function isStatement(fn: UserFunction): fn is Statement {
  return fn.language === 'statement';
}

function asRow(argument: Value | Row | undefined): Row {
  if (typeof argument === 'object' && argument !== null && 'get' in argument) return argument;
  throw new DfsError('bad-function', 'a statement works on a whole row, and there is none here');
}

function compile(parser: StatementParser): Statement {
  const evaluate = parser.parse();
  return {
    language: 'statement',
    text: parser.source,
    comparisons: parser.comparisons,
    params: ['row'],
    pure: true,
    fields: parser.fields,
    call: (row) => evaluate(asRow(row)),
    test: (row) => evaluate(asRow(row)) === true,
  };
}

/** A condition on a row, such as `{lat} > 50 AND {depth} != NULL`. */
export function compileStatement(text: string): Statement {
  return compile(new StatementParser(text, 'condition'));
}

/**
 * The condition with each literal read by the type of the field that it is compared with, so that
 * `{day} == '2024-03-01'` and `{zip} == 00501` hold. A lambda or a function is returned as it is.
 */
export function withTypedLiterals(condition: UserFunction, resource: Resource): UserFunction {
  if (!isStatement(condition)) return condition;
  return compile(
    new StatementParser(condition.text, 'condition', (name) => findColumn(resource, name)?.field),
  );
}

/** A value computed from a row in exact decimals, such as `{temp} * 1.8 + 32`. */
export function compileMath(text: string): UserFunction {
  return compile(new StatementParser(text, 'value'));
}
