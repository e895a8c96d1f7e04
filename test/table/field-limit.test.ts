import { expect, it } from 'vitest';
import { runProcessor } from '../../src/engine/run.js';
import { readArguments } from '../../src/shell/argv.js';
import { findRunnable } from '../../src/shell/runnable.js';
import { MAX_FIELDS } from '../../src/table/field.js';
import { withColumns } from '../../src/table/resource.js';
import { testContext } from '../support/steps.js';
import { packageOf, table } from '../support/tables.js';

const TOO_MANY = 'the table would have more than 50,000 fields';

/** The columns share their cells, which makes the table quick to build. */
function tableOfWidth(width: number) {
  const narrow = table('t', ['a:integer'], [[1], [2]]);
  const [{ field, data }] = narrow.columns;
  const named = (_, i) => ({ field: { ...field, name: `f${i}` }, data });
  return { ...narrow, columns: Array.from({ length: width }, named) };
}

const full = tableOfWidth(MAX_FIELDS);

async function runOnFull(name: string, ...words: string[]) {
  const { processor } = await findRunnable(name, {});
  const { call } = await readArguments(words, processor);
  await runProcessor(processor, packageOf(full), call, testContext().context);
}

it.each([
  ['row => { row.more = 1 }'],
  ['lambda row: row.update(more=row["f0"] + 1)'],
  ['add_field', 'more', 'integer'],
])('counts the fields that %s leaves alone', async (name, ...words) => {
  await expect(runOnFull(name, ...words)).rejects.toThrow(TOO_MANY);
});

it('lets a table reach the limit, and a wider one lose fields', () => {
  const wider = tableOfWidth(MAX_FIELDS + 2);
  expect(withColumns(tableOfWidth(1), full.columns).columns).toHaveLength(MAX_FIELDS);
  expect(withColumns(wider, wider.columns.slice(1)).columns).toHaveLength(MAX_FIELDS + 1);
});
