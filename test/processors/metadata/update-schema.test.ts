import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { inferResource } from '../../../src/schema/infer.js';
import { table } from '../../support/tables.js';

const probe = table(
  'probe',
  ['code', 'ph', 'n:integer'],
  [
    ['1', '7,9', '-999'],
    ['2', 'bdl', '4'],
  ],
);

it('gives a field its real type once its markers are known, and leaves other text alone', async () => {
  const { fields, rows, last } = await steps(probe, 'update_schema --missing_values=bdl,-999');
  expect(fields).toEqual(['code:string', 'ph:number', 'n:integer']);
  expect(rows).toEqual([
    ['1', '7.9', { missing: '-999' }],
    ['2', { missing: 'bdl' }, '4'],
  ]);
  expect(last.schema).toEqual({ missingValues: ['bdl', '-999'] });
});

it("finds a marker in the file's own spelling", async () => {
  const { resource } = inferResource(table('t', ['x'], [['-99,9'], ['1,5']]));
  const { rows } = await steps(resource, `update_schema t --missingValues='["-99,9"]'`);
  expect(rows).toEqual([[{ missing: '-99,9' }], ['1.5']]);
});

it('refuses a key of a field that does not exist', async () => {
  await expect(steps(probe, 'update_schema --primaryKey=cod')).rejects.toThrow('no field "cod"');
  await expect(steps(probe, 'set_primary_key cod')).rejects.toThrow('no field "cod"');
});
