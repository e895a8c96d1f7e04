import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const lab = table('lab', ['id', 't_min', 't_max'], [[1, { missing: 'nd' }, 3]]);

it('takes each field once, in the order asked', async () => {
  expect((await steps(lab, "select_fields t_max 't_.*'")).rows).toEqual([['3', { missing: 'nd' }]]);
});

it('refuses to leave a resource without fields', async () => {
  const both = packageOf(lab, table('other', ['x'], []));
  await expect(steps(both, 'select_fields id')).rejects.toThrow('other has none of these fields');
});
