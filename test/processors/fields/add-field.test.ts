import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const casts = table('casts', ['depth:number'], [['2.50']]);

it.each([
  ['n integer 5', 'n:integer', '5'],
  ['n', 'n:string', null],
  ['n string 007', 'n:string', '007'],
  [`n string '[1,2]'`, 'n:string', '[1,2]'],
  ['n date 04/07/2021 --format=%d/%m/%Y', 'n:date', '2021-07-04'],
  ['n number nd --missing_values=nd', 'n:number', { missing: 'nd' }],
  [`n integer 'lambda row: row["depth"] * 2'`, 'n:integer', '5'],
  [`n geopoint 'row => [1, 2]'`, 'n:geopoint', '1, 2'],
])('add_field %s', async (call, field, cell) => {
  const { fields, rows } = await steps(casts, `add_field ${call}`);
  expect([fields[1], rows]).toEqual([field, [['2.50', cell]]]);
});

it.each([
  ['n integer five', '--default: "five" is not an integer'],
  ['depth number 1', 'has a field "depth" already'],
  [`n integer 'lambda row: row["depth"]'`, 'casts, row 1, field "n": "2.50" is not an integer'],
])('refuses add_field %s', async (call, message) => {
  await expect(steps(casts, `add_field ${call}`)).rejects.toThrow(message);
});
