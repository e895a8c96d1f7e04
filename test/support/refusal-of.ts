import { asDfsError } from '../../src/base/errors.js';
import { runProcessor } from '../../src/engine/run.js';
import { readArguments } from '../../src/shell/argv.js';
import { findRunnable } from '../../src/shell/runnable.js';
import { plainWords } from '../../src/shell/words.js';
import { testContext } from './steps.js';
import { packageOf, table } from './tables.js';

const FIELDS = ['id:integer', 'site', 'depth:number', 'day:date'];
const ROWS = [
  [1, 'north', '10.5', '2024-03-01'],
  [2, 'south', '3.25', '2024-03-02'],
];

/** Runs lines on a small table, `casts`, and gives the error and the hint that a user would see. */
export async function refusalOf(lines: string | string[]) {
  const { context } = testContext();
  let pkg = packageOf(table('casts', FIELDS, ROWS));
  try {
    for (const line of [lines].flat()) {
      const [name, ...words] = plainWords(line);
      const { processor } = await findRunnable(name, {});
      const { call } = await readArguments(words, processor);
      pkg = await runProcessor(processor, pkg, call, context);
    }
  } catch (error) {
    const { message, hint } = asDfsError(error);
    return hint === undefined ? message : `${message}\n${hint}`;
  }
  return 'nothing was refused';
}
