import { UsageError } from '../../base/errors.js';
import { editRows } from '../../engine/edit-rows.js';
import { compileFunction } from '../../params/function.js';
import type { Callable } from '../../expressions/user-function.js';
import { defineProcessor, type Processor } from '../../engine/processor.js';
import { allResources } from '../../params/resources.js';
import { onBehalfOf } from '../../engine/run.js';

const NAME = 'row function';

async function compile(source: string): Promise<Callable> {
  const fn = await compileFunction(source, true);
  const [first = ''] = fn.params;
  if (!['rows', 'pkg', 'package'].includes(first)) return fn;
  const hint = 'Put a function of all rows or of the package in a module: dfs ./mine.mjs';
  throw new UsageError('bad-function', `expected a function of row, got one of ${first}`, { hint });
}

/** The step that `dfs 'lambda row: ...'` and `dfs 'row => ...'` run. */
export async function rowFunctionProcessor(source: string): Promise<Processor> {
  const fn = await onBehalfOf(NAME, () => compile(source));
  return defineProcessor({
    name: NAME,
    kind: 'transform',
    summary: 'Change each row with a Python lambda or a JavaScript function.',
    details:
      'The function changes the row in place or returns a new one. A key that it sets becomes a ' +
      'field, typed by its values unless --fields declares it. A key that it removes from every ' +
      'row is no longer a field. The cells that it leaves alone keep their text.',
    params: { resources: allResources },
    examples: [
      {
        about: 'Compute a field',
        given: { casts: 'id,depth\n1,2.50\n' },
        command: `'lambda row: row.update(twice=row["depth"] * 2)'`,
        gives: 'id,depth,twice\n1,2.50,5.00\n',
      },
    ],
    run: (pkg, { resources }, context) => editRows(pkg, resources, [fn], context),
  });
}
