import type { UsageError } from '../../base/errors.js';
import { sourceError } from '../source-error.js';

export function mistake(source: string, at: number, message: string, hint?: string): UsageError {
  return sourceError(source, at, { code: 'bad-statement', message, hint });
}
