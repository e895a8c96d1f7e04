/** From the errors that stop `load` to the codes of a report. */
import { asDfsError, UsageError } from '../../../base/errors.js';
import { redactText } from '../../../base/secrets.js';
import type { Problem } from './table.js';

const FORMAT_FAULTS = [
  ...['unknown-format', 'not-text', 'not-data', 'bad-archive', 'bad-workbook'],
  ...['bad-parquet', 'bad-json', 'bad-xml', 'bad-yaml'],
];

const CODES: ReadonlyMap<string, string> = new Map([
  ['io-error', 'io-error'],
  ['no-source', 'io-error'],
  ['download-failed', 'http-error'],
  ['unknown-scheme', 'scheme-error'],
  ['bad-encoding', 'encoding-error'],
  ['bad-schema', 'schema-error'],
  ['unknown-type', 'schema-error'],
  ...FORMAT_FAULTS.map((code) => [code, 'format-error'] as const),
]);

/** A wrong call is no fault of the data, so it is thrown again. */
export function problemOf(error: unknown, code?: string): Problem {
  const failure = asDfsError(error);
  if (failure instanceof UsageError && failure.code === 'bad-argument') throw failure;
  code ??= CODES.get(failure.code) ?? 'source-error';
  return { code, message: redactText(failure.message) };
}

/** The result of reading some part of a schema, or nothing once its fault is among `problems`. */
export function fromSchema<T>(problems: Problem[], read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    problems.push(problemOf(error, 'schema-error'));
    return undefined;
  }
}
