import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

function unstream(type: string, values: unknown[], ...more: string[]) {
  const descriptor = { resources: [{ name: 'r', schema: { fields: [{ name: 'v', type }] } }] };
  const lines = [descriptor, ...values.map((v) => ({ v }))].map((each) => JSON.stringify(each));
  sandbox({ 's.ndjson': `${lines.join('\n')}\n\n` });
  return steps(null, ['unstream s.ndjson', ...more]);
}

it.each([
  [19, 'EST', '-05:00'],
  [-5, 'UTC-05:00', '-05:00'],
  [5.5, 'IST', '+05:30'],
  [13, 'NZDT', '+13:00'],
  [13, 'SST', '-11:00'],
  [14, 'HST', '-10:00'],
  [14, 'UTC+14:00', '+14:00'],
])('reads an offset of %d hours in the zone %s as %s', async (hours, zone, offset) => {
  const value = { 'type{datetime}': ['2022-11-09T07:45:00', hours * 3600, zone] };
  expect((await unstream('datetime', [value])).rows).toEqual([[`2022-11-09T07:45:00${offset}`]]);
});

it('gives an any field the type that all its values have', async () => {
  const sorted = await unstream('any', [10, 2.5, null, -3, 9], 'sort_rows v');
  expect(sorted.rows.flat().filter(Boolean)).toEqual(['-3', '2.5', '9', '10']);
  expect((await unstream('any', [10, 'x'])).fields).toEqual(['v:any']);
});

it('writes booleans as booleans, however the file spelt them', async () => {
  const box = sandbox({ 'a.csv': 'ripe\nTrue\nFALSE\n' });
  await steps(null, ['load a.csv', 'stream s.ndjson']);
  expect(box.read('s.ndjson').split('\n').slice(1, 3)).toEqual(['{"ripe":true}', '{"ripe":false}']);
});
