import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const probe = table(
  'probe',
  ['ph:number', '__proto__'],
  [
    [{ missing: 'bdl' }, { missing: 'lost' }],
    ['7.9', null],
  ],
);

it.each([
  ['', '{"ph": "bdl", "__proto__": "lost"}'],
  ['ph', '{"ph": "bdl"}'],
  ['--values=lost', '{"__proto__": "lost"}'],
])('extract_missing_values %s', async (call, first) => {
  const { fields, rows } = await steps(probe, `extract_missing_values ${call}`);
  expect(fields[2]).toBe('missingValues:object');
  expect(rows.map((row) => row[2])).toEqual([first, '{}']);
});
