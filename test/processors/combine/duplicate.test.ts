import { expect, it } from 'vitest';
import { resourceNames } from '../../../src/table/package.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const input = packageOf(table('a', ['x'], [[1]]), table('b', ['y'], [[2]]));

it.each([
  ['', ['a', 'a_copy', 'b']],
  ['b c', ['a', 'b', 'c']],
  ['a --duplicate_to_end', ['a', 'b', 'a_copy']],
])('duplicate %s', async (args, names) => {
  expect(resourceNames((await steps(input, `duplicate ${args}`)).pkg)).toEqual(names);
});

it('gives the copy a path of its own and the same cells', async () => {
  const { last } = await steps(input, 'duplicate b c raw/c.csv');
  expect(last.meta).toEqual({ path: 'raw/c.csv' });
  expect(last.columns).toBe(input.resources[1].columns);
});

it('refuses a name that is taken', async () => {
  await expect(steps(input, 'duplicate a b')).rejects.toThrow('two resources named "b"');
});
