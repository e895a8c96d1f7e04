import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const keyTo = (resource: string) => ({
  foreignKeys: [{ fields: 'id', reference: { resource, fields: 'id' } }],
});
const pkg = packageOf(table('a', ['id'], []), { ...table('b', ['id'], []), schema: keyTo('a') });

it('renames a resource in the foreign keys too', async () => {
  const { resources } = (await steps(pkg, 'update_resource a --name=c --title=007')).pkg;
  expect(resources).toMatchObject([{ name: 'c', meta: { title: '007' } }, { schema: keyTo('c') }]);
});

it('refuses a name that is taken', async () => {
  await expect(steps(pkg, 'update_resource a --name=b')).rejects.toThrow('two resources named "b"');
});
