/** The entry point of a thread that runs a row function. */
import { parentPort, workerData } from 'node:worker_threads';
import { asDfsError } from '../../base/errors.js';
import { plainParser } from '../../schema/parse.js';
import type { Value } from '../../values/value.js';
import { type CellSources, EditedRow } from '../../ops/edit/edited-row.js';
import { RowFunction } from '../../ops/edit/row-function.js';
import { compileFunction } from '../../params/function.js';
import { pack, type EditedRows, type Task } from './messages.js';

const compiled = compileFunction(workerData as string);

function sourcesOf({ fields, columns }: Task): CellSources {
  return new Map(
    fields.map((field, i) => {
      const parse = plainParser(field);
      const read = (text: string | null): Value => (text === null ? null : (parse(text) ?? text));
      return [field.name, { value: (row) => read(columns[i][row]) }];
    }),
  );
}

async function perform(task: Task): Promise<EditedRows> {
  const [fn, sources] = [new RowFunction(await compiled), sourcesOf(task)];
  const rows: EditedRows['rows'][number][] = [];
  try {
    while (rows.length < task.rowCount) {
      const row = new EditedRow(sources, rows.length);
      await fn.apply(row);
      rows.push([...(row.changes ?? [])].map(([name, value]) => [name, pack(value)]));
    }
    return { rows, outcome: fn.outcome };
  } catch (error) {
    const { code, message, hint } = asDfsError(error);
    return { rows, outcome: fn.outcome, failure: { code, message, hint } };
  }
}

parentPort?.on('message', async (task: Task) => {
  // With the port unreferenced, a promise that can never settle ends the thread instead of hanging.
  parentPort?.unref();
  const reply = await perform(task);
  parentPort?.ref();
  // What the function logged must be out before the thread is stopped.
  process.stderr.write('', () => parentPort?.postMessage(reply));
});
