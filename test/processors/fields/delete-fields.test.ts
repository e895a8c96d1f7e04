import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const casts = table('casts', ['id:integer', 'mass (g)', 'mass g'], [[1, 'a', { missing: 'nd' }]]);

it('takes a name that equals a field as that field, not as a regex', async () => {
  const { fields, rows } = await steps(casts, "delete_fields 'mass (g)'");
  expect(fields).toEqual(['id:integer', 'mass g:string']);
  expect(rows).toEqual([['1', { missing: 'nd' }]]);
});

it('drops a primary key that loses a field', async () => {
  const keyed = { ...casts, schema: { primaryKey: ['id'] } };
  expect((await steps(keyed, 'delete_fields id')).last.schema).toEqual({});
});

it('suggests the nearest field', async () => {
  await expect(steps(casts, 'delete_fields di')).rejects.toMatchObject({
    message: 'casts has no field "di"',
    hint: 'Did you mean "id"?',
  });
});

it('notes an idle pattern among regexes, but refuses an unknown name among names', async () => {
  expect((await steps(casts, "delete_fields 'mass.*' note")).notes).toEqual([
    'no field matches "note"',
  ]);
  await expect(steps(casts, 'delete_fields id note')).rejects.toThrow('no field "note"');
});
