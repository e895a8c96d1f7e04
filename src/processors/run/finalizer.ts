import { callAndWait } from '../../engine/call-function.js';
import { callable } from '../../params/function.js';
import { required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { totalRows } from '../../table/resource.js';
import { harmlessLines } from '../../terminal/harmless.js';

export default defineProcessor({
  name: 'finalizer',
  kind: 'look',
  summary: 'Call a function once all the data has come this far.',
  details:
    'If the function has a parameter, it gets the stats so far, with count_of_rows. In the ' +
    'shell, text that it returns is shown.',
  params: { callback: required(callable, 'A function with no parameter, or one for the stats.') },
  positional: ['callback'],
  examples: [
    {
      about: 'Say how many rows there are',
      given: { casts: 'id\n1\n2\n' },
      command: `finalizer 'lambda stats: "%d rows are in" % stats["count_of_rows"]'`,
      shows: '2 rows are in',
    },
  ],
  async run(pkg, { callback }, context) {
    const rows = totalRows(pkg.resources);
    const stats = { count_of_rows: rows, ...Object.fromEntries(context.stats) };
    const result = await callAndWait(callback, callback.params.length > 0 ? [stats] : []);
    if (typeof result === 'string' && callback.source) context.print(harmlessLines(result));
    return pkg;
  },
});
