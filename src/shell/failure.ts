import { asDfsError } from '../base/errors.js';
import { redactText } from '../base/secrets.js';
import { say } from './streams.js';

/** Shows an error and gives the exit status that goes with it. */
export function showFailure(error: unknown, place?: string): number {
  const failure = asDfsError(error);
  if (place !== undefined) failure.at(place);
  const hint = failure.hint === undefined ? '' : `\n  ${failure.hint.replaceAll('\n', '\n  ')}`;
  say(redactText(`dfs: ${failure.message}${hint}`));
  if (process.env.DFS_DEBUG === '1') {
    say(redactText((failure.cause instanceof Error ? failure.cause : failure).stack ?? ''));
  }
  return failure.exitCode;
}
