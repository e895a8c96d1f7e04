import { expect, it } from 'vitest';
import { describeChange } from '../../../src/chain/change.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['a:integer', 'b'],
  [
    [2, 'x'],
    [1, 'y'],
  ],
);

async function changeBy(line: string) {
  const { pkg } = await steps(casts, line);
  return describeChange(packageOf(casts), pkg, line.split(' ')[0]).change;
}

it.each([
  ['sort_rows a', 'reordered rows'],
  ['sort --sort-by=a', 'reordered rows'],
  ['sort_rows b', 'no change'],
  ["sql 'FROM casts ORDER BY a'", 'reordered rows'],
  ["sql 'SELECT a + 1 AS a, upper(b) AS b FROM casts'", 'changed a, b'],
  ["sql 'SELECT 3 - a AS a, b FROM casts'", 'changed a'],
])('history says of %s: %s', async (line, change) => {
  expect(await changeBy(line)).toBe(change);
});
