import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const nd = { missing: 'nd' };
const yields = table(
  'yields',
  ['farm', 'oats_21:number', 'rye_22:integer', 'mass (g)'],
  [['Brae', '4.50', nd, 'x']],
);

it('keeps texts and markers, and finds the type that the cells share', async () => {
  const { fields, rows } = await steps(yields, "unpivot '.*_2.'");
  expect(fields).toEqual(['farm:string', 'mass (g):string', 'field:string', 'value:number']);
  expect(rows).toEqual([
    ['Brae', 'x', 'oats_21', '4.50'],
    ['Brae', 'x', 'rye_22', nd],
  ]);
});

it('fills keys from groups and constants, and gives a field to the first pattern', async () => {
  const patterns = JSON.stringify([
    { name: 'mass (g)', keys: { crop: 'none' } },
    { name: 'rye_22', keys: { day: '01/02/22', n: 1 } },
    { name: '(?P<crop>[a-z]+)_(\\d+)', keys: { crop: '\\g<crop>', day: '31/12/\\2' } },
  ]);
  const keys = '["crop", {"name": "day", "type": "date", "format": "%d/%m/%y"}, "n"]';
  const { last, rows } = await steps(yields, `unpivot '${patterns}' '${keys}' amount:string`);
  expect(last.columns[2].field).toEqual({ name: 'day', type: 'date' });
  expect(rows).toEqual([
    ['Brae', 'none', null, null, 'x'],
    ['Brae', null, '2022-02-01', '1', nd],
    ['Brae', 'oats', '2021-12-31', null, '4.50'],
  ]);
});

it('adds the key fields to the primary key', async () => {
  const keyed = { ...yields, schema: { primaryKey: ['farm'] } };
  const { last } = await steps(keyed, 'unpivot oats_21,rye_22 crop');
  expect(last.schema).toEqual({ primaryKey: ['farm', 'crop'] });
});

it.each([
  ["'.*_2.' --regex=no", 'yields has no field ".*_2."'],
  ["'mass (g)' k v:number", 'yields, row 1, field "mass (g)": "x" is not a number'],
  ['oats_21 k:integer', 'key "k" of field "oats_21": "oats_21" is not an integer'],
  ['oats_21 farm', 'two fields named "farm"'],
  [`'[{"name": "farm", "keys": {"yaer": 1}}]' year`, 'the key "yaer" is not among extra_keys'],
])('refuses unpivot %s', async (args, message) => {
  await expect(steps(yields, `unpivot ${args}`)).rejects.toThrow(message);
});
