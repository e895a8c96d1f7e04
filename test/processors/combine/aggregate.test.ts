import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const nd = { missing: 'nd' };
const fields = ['leg:number', 'temp:number', 'sal:integer'];
const casts = table('casts', fields, [
  ['2.0', 7, 35],
  [nd, 1, 30],
  [2, '6.5', 34],
  [null, 2, null],
]);

it('groups by value in order of first appearance, nulls too', async () => {
  const { rows } = await steps(casts, 'aggregate --by=leg n=count mean=avg:temp');
  expect(rows).toEqual([
    ['2.0', '2', '6.75'],
    [null, '2', '1.5'],
  ]);
});

it.each([
  ['--by=leg', 'leg count'],
  ['--by=sal --by=leg count', 'sal leg count'],
  ['max:temp,min:temp sal=sum', 'temp_max temp_min sal'],
  ["--by=leg n=count '*=avg'", 'leg n temp sal'],
  [`'{"top": {"name": "temp", "aggregate": "max"}}'`, 'top'],
])('aggregate %s gives the fields %s', async (args, names) => {
  const { last } = await steps(casts, `aggregate ${args}`);
  expect(last.columns.map(({ field }) => field.name).join(' ')).toBe(names);
});

it('gives one row for an empty table, unless it is grouped', async () => {
  const empty = table('casts', fields, []);
  const all = 'count sum:temp max:temp median:temp last:sal set:sal';
  expect((await steps(empty, `aggregate ${all}`)).rows).toEqual([
    ['0', null, null, null, null, '[]'],
  ]);
  expect((await steps(empty, `aggregate --by=leg ${all}`)).rows).toEqual([]);
});
