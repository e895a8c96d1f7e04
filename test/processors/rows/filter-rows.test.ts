import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['id:integer', 'depth:number', 'code', 'ok:boolean', 'day:date'],
  [
    [1, '0.10', '007', 'true', '2021-07-04'],
    [2, { missing: 'nd' }, '7', 'false', null],
    [3, '204.0', null, 'true', '2021-07-05'],
  ],
);

it.each([
  [`--equals='[{"depth":0.1}]'`, '1'],
  [`--equals='[{"id":"1"}]'`, '1'],
  [`--equals='{"id":2.0,"depth":204}'`, '2,3'],
  [`--equals='[{"code":7}]'`, '2'],
  [`--equals='[{"ok":1}]'`, '1,3'],
  [`--equals='[{"depth":null}]'`, '2'],
  ['--equals=id=1.5', ''],
  ['--equals=depth=nd', '2'],
  ['--not_equals=depth=nd', '1,3'],
  [`"{depth} == 'nd'"`, '2'],
  [`"'nd' != {depth}"`, '1,3'],
  [`"{depth} == 'bdl' OR {depth} == -999"`, ''],
  ['--equals=code=007 --equals=code=', '1,3'],
  ['--not_equals=day=2021-07-04', '2,3'],
  ['--not_equals=id=1,id=2', '1,2,3'],
  [`'lambda row: row["depth"]'`, '1,3'],
  ['\'({ day }) => day > new Date("2021-07-04")\'', '3'],
  ["'{id} > 1 AND {depth} != NULL'", '3'],
])('filter_rows %s keeps %s', async (words, ids) => {
  const { rows } = await steps(casts, `filter_rows ${words}`);
  expect(rows.map(([id]) => id).join()).toBe(ids);
});

it('keeps the markers of the rows that stay', async () => {
  expect((await steps(casts, 'filter_rows --equals=id=2')).rows[0][1]).toEqual({ missing: 'nd' });
});

it.each([
  ['', 'expected either a condition'],
  ['--equals=dpeth=1', 'casts has no field "dpeth"'],
  ['--equals=depth=deep', '"deep" is not of type number'],
  ['--equals=depth', 'expected field=value'],
  ["'row => row.id = 5'", 'cannot change the row'],
  ["'row => { row.id > 1 }'", 'returns nothing'],
  ["'async row => false'", 'cannot wait for an async function'],
])('filter_rows %s fails', async (words, message) => {
  await expect(steps(casts, `filter_rows ${words}`)).rejects.toThrow(message);
});
