import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { type Cell, packageOf, rowsOf, table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['id', 'leg', 'depth:number', 'n:integer', 'day:date', 'a,b:desc:integer'],
  [
    ['a', 'a b', '10.0', -2, '2020-03-01', 4],
    ['b', 'a', '9.5', 1000, '2021-01-01', 3],
    ['c', 'a b', '10', -10, '2019-02-01', 2],
    ['d', 'a', { missing: 'nd' }, 999, null, 1],
  ],
);

it.each([
  ['depth', 'dbac'],
  ['depth --reverse', 'cabd'],
  ['depth:desc', 'acbd'],
  ['leg', 'bdac'],
  ['leg n:desc', 'bdac'],
  ['leg:DESC,n:asc', 'cadb'],
  [`'["leg", "n"]'`, 'dbca'],
  ["'{leg}:{n}'", 'dbca'],
  ["'{n:03d}'", 'cadb'],
  ["'{day:%m}'", 'dbca'],
  ["'{day.year}'", 'dcab'],
  ['a,b:desc', 'dcba'],
  ["'row => -row.n'", 'bdac'],
  ["'row => [row.leg, row.n]'", 'dbca'],
  ["'{n}' casts true", 'bdac'],
])('sort_rows %s gives %s', async (args, order) => {
  const { rows } = await steps(casts, `sort_rows ${args}`);
  expect(rows.map(([id]) => id).join('')).toBe(order);
});

it('tells apart numbers that doubles cannot, and keeps texts and markers', async () => {
  const sorted: Cell[] = [{ missing: 'bdl' }, '-9.990e-29', '0.10', '0.1000000000000000000001'];
  sorted.push('9007199254740992', '9007199254740993');
  const input = table(
    't',
    ['x:number'],
    sorted.toReversed().map((cell) => [cell]),
  );
  expect((await steps(input, 'sort_rows x')).rows.flat()).toEqual(sorted);
});

it('passes over a resource that lacks the key, unless it was asked for', async () => {
  const input = packageOf(table('other', ['x'], [[2], [1]]), casts);
  const { rows, notes } = await steps(input, 'sort_rows n');
  expect([rows[0][0], notes]).toEqual(['c', ['other has no field "n", so it stays as it is']]);
  await expect(steps(input, 'sort_rows n --resources=other,casts')).rejects.toThrow('other has no');
});

it('leaves alone the resources that are not selected', async () => {
  const other = table('other', ['n:integer'], [[2], [1]]);
  const { pkg } = await steps(packageOf(other, casts), 'sort_rows n --resources=casts');
  expect(rowsOf(pkg.resources[0])).toEqual([['2'], ['1']]);
});

it.each([
  ['dpeth:desc', 'casts has no field "dpeth"'],
  ["'{dpeth}'", 'casts has no field "dpeth"'],
  ["'{leg:d}'", 'casts, row 1'],
  ["'row => row'", 'got the whole row'],
  ["'[]'", 'the key names no field'],
])('refuses sort_rows %s', async (args, message) => {
  await expect(steps(casts, `sort_rows ${args}`)).rejects.toThrow(message);
});
