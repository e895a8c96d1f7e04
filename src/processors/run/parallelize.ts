import { availableParallelism } from 'node:os';
import { RowEditor } from '../../ops/edit/row-editor.js';
import { RowFunction } from '../../ops/edit/row-function.js';
import { editInThreads, editWhileWaiting } from '../../engine/parallel/index.js';
import { Threads } from '../../engine/parallel/threads.js';
import { callable, predicate as test } from '../../params/function.js';
import { wholeNumber } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { allResources, mapResources } from '../../params/resources.js';
import { rowsWhere } from '../../ops/rows.js';
import { TableRow } from '../../ops/table-row.js';
import { requireColumn } from '../../table/resource.js';

/** Rows that an async function has under way by default. Waiting takes no core. */
const WAITING_AT_ONCE = 8;

export default defineProcessor({
  name: 'parallelize',
  kind: 'transform',
  summary: 'Run a row function on several rows at once, keeping their order.',
  details:
    'A function that is given as text runs in worker threads, which pays when each row takes ' +
    'real work. A function of a program stays in that program, where its variables are; it must ' +
    'be async to gain anything, as when it fetches a URL for each row.',
  params: {
    row_func: required(callable, 'A function that changes a row or returns a new one.'),
    num_processors: optional(
      wholeNumber(1, 256),
      `How many run at once. By default a thread for each core, or ${WAITING_AT_ONCE} async calls.`,
    ),
    predicate: optional(test, 'A function of the row. Rows that fail it pass unchanged.'),
    resources: allResources,
  },
  positional: ['row_func', 'num_processors', 'predicate', 'resources'],
  examples: [
    {
      about: 'Compute a field in two threads',
      given: { casts: 'id\n1\n2\n3\n' },
      command: "parallelize 'row => { row.square = row.id ** 2 }' 2",
      gives: 'id,square\n1,1\n2,4\n3,9\n',
    },
  ],
  async run(pkg, { row_func: given, num_processors: wanted, predicate, resources }, context) {
    const fn = new RowFunction(given);
    const threads = given.source === undefined ? undefined : new Threads(given.source);
    const lanes = wanted ?? (threads ? availableParallelism() : WAITING_AT_ONCE);
    const result = await mapResources(pkg, resources, async (resource) => {
      for (const name of given.fields) requireColumn(resource, name);
      const cells = new TableRow(resource, predicate);
      const rows = rowsWhere(resource, (row) => predicate?.test(cells.at(row)) ?? true);
      const job = { resource, rows, fn, lanes, editor: new RowEditor(resource, [given], context) };
      await (threads ? editInThreads(job, threads) : editWhileWaiting(job));
      return job.editor.finish();
    }).finally(() => threads?.stop());
    fn.checkOutcome(context);
    return result;
  },
});
