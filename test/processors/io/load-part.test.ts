import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

const FILES = {
  'a.csv': 'id,depth,t\nunit,m,C\n\nA1,5,4.10\n\nB2,10,3\nA3,20,2\n',
  'b.json': '[{"id": 1}, {"id": 2}, {"id": 3}]',
  'c.txt': 'id  n\n A1  5\n B2  6\n',
};

it.each([
  ['a.csv --offset_rows=2', 'A1 B2 A3'],
  ['a.csv --offset_rows=2 --limit_rows=1', 'A1'],
  ['a.csv --offset_rows=9', ''],
  ['a.csv --pick_rows=1,A', 'A1 A3'],
  ['a.csv --pick_rows=1,A --skip_rows=-1', 'A1'],
  [`a.csv --pick_rows='["id", {"type": "regex", "value": "2$"}]'`, 'B2'],
  ['a.csv --offset_rows=5 --offset_fields=1 --limit_fields=1', '20'],
  ['b.json --offset_rows=1 --limit_rows=1', '2'],
  ['c.txt --format=fixed-width --pick_rows=1,B', 'B2'],
])('load %s gives the rows %s', async (options, ids) => {
  sandbox(FILES);
  const { rows } = await steps(null, `load ${options}`);
  expect(rows.map(([id]) => id).join(' ')).toBe(ids);
});

it('infers types from the rows after the offset', async () => {
  sandbox(FILES);
  const { last } = await steps(null, 'load a.csv --offset_rows=1');
  expect(last.columns.map(({ field }) => field.type)).toEqual(['string', 'integer', 'number']);
});

it('refuses a pick that counts from the end', async () => {
  await expect(steps(null, 'load a.csv --pick_rows=-1')).rejects.toThrow('a row number from 1');
});

it("loads a checkpoint's folder, also by the datapackage.json that it lacks", () => {
  const box = sandbox({ 'k.csv': 'id,ph\n007,7.90\n008,nd\n' });
  box.ok('dfs load k.csv --missing_values=nd');
  const folder = box.ok('dfs get-checkpoint-path checkpoint:1').trim();
  for (const start of [
    `load ${folder}/datapackage.json --load=null`,
    `-l=${folder}/datapackage.json`,
  ]) {
    box.ok(`dfs ${start} && dfs save out.csv --preserve_missing_values`);
    expect(box.read('out.csv')).toBe(box.read('k.csv'));
  }
});
