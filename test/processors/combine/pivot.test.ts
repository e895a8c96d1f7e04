import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const nd = { missing: 'nd' };
const yields = table(
  'yields',
  ['farm', 'crop', 'tonnes:number'],
  [
    ['Dale', 'rye', nd],
    ['Brae', 'oats', '4.50'],
    ['Brae', 'rye', 3],
    ['Dale', null, 1],
  ],
);

it('keeps texts, markers and the order of first appearance', async () => {
  const { fields, rows } = await steps(yields, 'pivot crop tonnes');
  expect(fields).toEqual(['farm:string', 'rye:number', 'oats:number', 'null:number']);
  expect(rows).toEqual([
    ['Dale', nd, null, '1'],
    ['Brae', '3', '4.50', null],
  ]);
});

it('undoes unpivot', async () => {
  const wide = await steps(yields, 'pivot crop tonnes');
  const again = await steps(wide.last, ['unpivot rye,oats,null', 'pivot field value']);
  expect([again.fields, again.rows]).toEqual([wide.fields, wide.rows]);
});

it('wants to be told how to combine rows that meet in a cell', async () => {
  const line = "pivot farm tonnes '--by=[]'";
  await expect(steps(yields, line)).rejects.toThrow(
    'yields, row 3: its value would go to the same cell as that of row 2',
  );
  expect((await steps(yields, `${line} --aggregate=sum`)).rows).toEqual([['1', '7.50']]);
});
