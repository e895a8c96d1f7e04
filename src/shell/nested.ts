import { quote, UsageError } from '../base/errors.js';
import type { StepCall } from '../chain/step-call.js';
import { isFunctionText } from '../params/function.js';
import { readArguments, splitName } from './argv.js';
import { findRunnable } from './runnable.js';
import type { Commands } from './shell.js';
import { plainWords } from './words.js';

/** Reads a command that is an argument of another, as those of `conditional` are. */
export async function readNestedStep(line: string, commands: Commands = {}): Promise<StepCall> {
  const refuse = (hint: string): UsageError =>
    new UsageError('bad-step', `${quote(line)} cannot run inside another step`, { hint });
  const words = isFunctionText(line) ? [line] : plainWords(line.replace(/^\s*dfs\s/, ''));
  if (words === undefined) {
    throw refuse('Quote its special characters; it takes no pipes or variables.');
  }
  const { name, rest } = splitName(words);
  const runnable = name === undefined ? undefined : await findRunnable(name, commands);
  if (runnable !== undefined && runnable.processor === undefined) {
    throw refuse('Only a processor or a row function can.');
  }
  const { options, call, replay } = await readArguments(rest, runnable?.processor);
  if (replay.length < rest.length) {
    throw refuse('Give options such as --dump and --print to the outer step.');
  }
  return { processor: runnable?.processor, call, fields: options.fields ?? [], words };
}
