import { expect, it } from 'vitest';
import { parameterNames } from '../../src/expressions/javascript/source.js';
import { orCallable } from '../../src/params/function.js';
import { isUserFunction } from '../../src/expressions/user-function.js';
import { text } from '../../src/params/types.js';
import { runProcessor } from '../../src/engine/run.js';
import addComputedField from '../../src/processors/fields/add-computed-field.js';
import { testContext } from '../support/steps.js';
import { packageOf, table } from '../support/tables.js';

it.each([
  ['row => 1', ['row']],
  ['async (row, index) => 1', ['row', 'index']],
  ['async function* name(/* all, of */ rows) {}', ['rows']],
  ['(a = f(1, 2), b = ",)", { c, d } = {}, ...more) => 1', ['a', 'b', '', '...more']],
  ['() => f(x)', []],
])('finds the parameters of %s', (source, names) => {
  expect(parameterNames(source)).toEqual(names);
});

it.each([
  ['row => 1', true],
  ['r => r.a', true],
  ['lambda r: r["a"]', true],
  ['lambda: 1', true],
  ['old => new', false],
  ['lambda phage: wild type', false],
  ['lambda', false],
])('takes %s for a function: %s', async (word, expected) => {
  expect(isUserFunction(await orCallable(text).check(word))).toBe(expected);
});

it.each([
  ['lambda row: 1', false],
  ['lambda row: datetime.datetime.now().year', true],
  ['row => 1', true],
])('reports %s, nested in an argument, as impure: %s', async (operation, expected) => {
  const { context, seen } = testContext();
  const call = { positional: [[{ target: 'x', operation }]], named: [] };
  await runProcessor(addComputedField, packageOf(table('t', ['a'], [['1']])), call, context);
  expect(seen.uncacheable).toBe(expected);
});
