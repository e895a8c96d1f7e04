import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['id:integer', 'ph:number'],
  [
    [1, '7.9'],
    [1, '79'],
  ],
);
const pkg = packageOf(table('bad', ['n:integer'], [['x']]), casts);

it('checks only the resources that it is given', async () => {
  expect((await steps(pkg, 'validate --resources=casts')).pkg).toEqual(pkg);
  await expect(steps(pkg, 'validate')).rejects.toThrow('bad, row 1, field "n": "x" is not');
});

it.each([
  [['set_primary_key id', 'validate'], 'row 2, field "id": "1" is also in row 1'],
  [[`validate 'row => row.ph < 14'`], 'row 2: the row fails row => row.ph < 14'],
  [[`validate ph 'lambda v: v < 14'`], 'row 2, field "ph": "79" fails lambda v: v < 14'],
  [['validate ph'], 'a field and a function'],
])('fails at %j', async (lines, message) => {
  await expect(steps(casts, lines)).rejects.toThrow(message);
});

it('drops a row that has no one cell to clear', async () => {
  const { rows } = await steps(casts, `validate 'row => row.ph < 14' --on_error=clear`);
  expect(rows).toEqual([['1', '7.9']]);
});
