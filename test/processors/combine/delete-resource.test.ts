import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const [north, old, south] = ['north', 'north_old', 'south'].map((name) => table(name, ['id'], []));

it.each([
  ["'north|south'", ['north_old']],
  ['north south', ['north_old']],
  ['-1', ['north', 'north_old']],
])('delete_resource %s', async (words, names) => {
  const { pkg } = await steps(packageOf(north, old, south), `delete_resource ${words}`);
  expect(pkg.resources.map(({ name }) => name)).toEqual(names);
});

it('drops the foreign keys that referred to it', async () => {
  const foreignKeys = [{ fields: 'id', reference: { resource: 'north', fields: 'id' } }];
  const pkg = packageOf(north, { ...south, schema: { foreignKeys } });
  expect((await steps(pkg, 'delete_resource north')).last.schema).toEqual({});
});
