import { expect, it } from 'vitest';
import { resourceNames } from '../../../src/table/package.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const [nd, bdl] = [{ missing: 'nd' }, { missing: 'bdl' }];
const north = table(
  'north',
  ['id:integer', 'sal:integer', 'oxy'],
  [
    [1, 35, null],
    [2, nd, null],
  ],
);
const south = table(
  'south',
  ['oxy:number', 'sal:number', 'id', '__proto__'],
  [
    [bdl, '34.10', '03', 'x'],
    [5, null, null, null],
  ],
);

it('lines up fields by name and widens types without changing a cell', async () => {
  const { fields, rows, notes } = await steps(packageOf(north, south), 'concatenate');
  expect(fields).toEqual(['id:any', 'sal:number', 'oxy:number', '__proto__:string']);
  expect(rows).toEqual([
    ['1', '35', null, null],
    ['2', nd, null, null],
    ['03', '34.10', bdl, 'x'],
    [null, null, '5', null],
  ]);
  expect(notes).toEqual(['"id" has the types integer and string, so it is now of type any']);
});

it('lists the markers of all resources, and renames the primary key', async () => {
  const labelled = { value: 'bdl', label: 'below detection' };
  const input = packageOf(
    { ...north, schema: { missingValues: ['', 'nd'], primaryKey: 'id' } },
    { ...south, schema: { missingValues: [labelled] } },
  );
  const { last } = await steps(input, `concatenate '{"no": ["id"]}'`);
  expect(last.schema).toEqual({
    missingValues: [{ value: '' }, { value: 'nd' }, labelled],
    primaryKey: ['no'],
  });
});

it('keeps a row whose chosen cells are all empty, and tells what it leaves out', async () => {
  const { rows, notes } = await steps(north, 'concatenate oxy');
  expect(rows).toEqual([[null], [null]]);
  expect(notes).toEqual(['north: left out 2 unlisted fields: "id", "sal"']);
});

it('takes the last value where two fields of a resource go to one', async () => {
  const { rows, notes } = await steps(north, `concatenate '{"x": ["id", "sal", "oxy"]}'`);
  expect(rows).toEqual([['35'], ['2']]);
  expect(notes[0]).toContain('differ in 1 row');
});

it('takes the place of the first resource, and can name the source of each row', async () => {
  const input = packageOf(north, table('other', ['a'], []), south);
  const line = `concatenate id '{"name": "all", "title": "Both"}' north,south --source_field=from`;
  const { pkg } = await steps(input, line);
  expect(resourceNames(pkg)).toEqual(['all', 'other']);
  expect(pkg.resources[0].meta).toEqual({ path: 'data/all.csv', title: 'Both' });
  const { rows } = await steps(pkg.resources[0], 'select_fields from');
  expect(rows.flat()).toEqual(['north', 'north', 'south', 'south']);
});

it.each([
  [`'{"a": ["id"], "b": ["id"]}'`, 'the field "id" goes to both "a" and "b"'],
  ['--source_field=id', 'two fields named "id"'],
  ['--target=south --resources=north', 'two resources named "south"'],
])('refuses concatenate %s', async (args, message) => {
  await expect(steps(packageOf(north, south), `concatenate ${args}`)).rejects.toThrow(message);
});
