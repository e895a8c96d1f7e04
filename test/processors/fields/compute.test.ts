import { expect, it } from 'vitest';
import { compute, filter_rows, Flow } from '../../../src/index.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['depth:number', 'at:year'],
  [
    ['1.10', 2020],
    [{ missing: 'bdl' }, 2021],
  ],
);

it('changes a field in its place, and its nulls keep their markers', async () => {
  const { fields, rows } = await steps(
    casts,
    "compute 'depth = depth * 2' '{in cm} = depth * 100'",
  );
  expect(fields).toEqual(['depth:number', 'at:year', 'in cm:number']);
  expect(rows).toEqual([
    ['2.20', '2020', '220.00'],
    [{ missing: 'bdl' }, '2021', null],
  ]);
});

it('shares the column of a field that it copies, and keeps its type', async () => {
  const { last, fields } = await steps(casts, 'compute since=at');
  expect(fields.at(-1)).toBe('since:year');
  expect(last.columns[2].data).toBe(casts.columns[1].data);
});

it('says when a field changes its type', async () => {
  const { notes } = await steps(casts, "compute 'depth = str(depth)'");
  expect(notes).toEqual(['casts: field "depth" was number and is now string']);
});

it.each([
  ["compute 'x = at + 1'", false],
  ["compute 'x = date.today()'", true],
  ["filter_rows 'at < date.today().year'", true],
])('%s must run again: %s', async (line, uncacheable) => {
  expect((await steps(casts, line)).uncacheable).toBe(uncacheable);
});

it.each(["'depth * 2'", "'depth == 2'", "'depth += 2'", 'x = depth', "'in cm = depth'"])(
  'refuses %s',
  async (words) => {
    await expect(steps(casts, `compute ${words}`)).rejects.toThrow('expected NAME = EXPRESSION');
  },
);

it('is in the library', async () => {
  const flow = Flow([{ n: 1 }, { n: 2 }], compute('a = n + 1', 'b = a * 2'), filter_rows('b > 4'));
  expect((await flow.results())[0]).toEqual([[{ n: 2, a: 3, b: 6 }]]);
});

it.each(['n * 0.1', 'n / 9', 'n / 3', 'lon % 360', 'lon * 0.1'])(
  'works out %s as a lambda does',
  async (expression) => {
    const inLambda = expression.replace(/^\w+/, 'row["$&"]');
    const { rows } = await steps(table('t', ['n:integer', 'lon:number'], [[3, '-10.5']]), [
      `compute 'x = ${expression}'`,
      `add_field y number 'lambda row: ${inLambda}'`,
    ]);
    const [, , x, y] = rows[0];
    expect([x, y]).toEqual([expect.stringMatching(/\d/), x]);
  },
);
