import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

it('puts the metadata of version 2 so that version 1 allows it', async () => {
  const schema = {
    fields: [{ name: 'id', type: 'integer', example: 4 }],
    foreignKeys: [{ fields: 'id', reference: { fields: ['id'] } }],
  };
  const descriptor = {
    $schema: 'https://datapackage.org/profiles/2.0/datapackage.json',
    contributors: [{ givenName: 'A', familyName: 'B', roles: ['creator'] }, { title: 'C' }],
    keywords: [],
    sources: [{ path: 'scales.txt' }],
    resources: [{ name: 'crop', data: [{ id: 1 }], schema, sources: [{ version: '2' }] }],
  };
  const box = sandbox({ 'datapackage.json': JSON.stringify(descriptor) });
  await steps(null, ['load .', 'dump_to_path out']);
  const dumped = JSON.parse(box.read('out/datapackage.json'));
  expect(dumped).not.toHaveProperty('keywords');
  expect(dumped).toMatchObject({
    contributors: [{ title: 'A B', givenName: 'A', role: 'creator' }, { title: 'C' }],
    sources: [{ title: 'scales.txt', path: 'scales.txt' }],
    resources: [{ sources: [{ title: 'untitled', version: '2' }] }],
  });
  expect(dumped.resources[0].schema).toMatchObject({
    fields: [{ example: '4' }],
    foreignKeys: [{ fields: ['id'], reference: { resource: '', fields: ['id'] } }],
  });
});
