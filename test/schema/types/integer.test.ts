import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const stations = table('t', ['st:integer'], [[7], [31]]);

it.each([
  'find_replace st --find=^7 --replace=007',
  'bcodmo.find_replace st --find=^7 --replace=007',
  `edit_cells '{"1": [{"field": "st", "value": "007"}]}'`,
])('makes an integer field a string when it gets leading zeros: %s', async (command) => {
  const { fields, rows, notes } = await steps(stations, command);
  expect([fields, rows.flat()]).toEqual([['st:string'], ['007', '31']]);
  expect(notes).toEqual(['t: field "st" was integer and is now string']);
});

it('keeps the type for a plain zero', async () => {
  expect((await steps(stations, 'find_replace st --find=7 --replace=0')).fields).toEqual([
    'st:integer',
  ]);
});
