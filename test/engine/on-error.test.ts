import { expect, it } from 'vitest';
import { steps } from '../support/steps.js';
import { rowsOf, table } from '../support/tables.js';

const casts = table(
  'casts',
  ['depth', 'n'],
  [
    ['1,5', 'x'],
    ['deep', '2'],
    ['3', '3'],
    ['?!', { missing: 'nd' }],
  ],
);
const cast = 'set_type depth number --decimalChar=,';

it('raises at the first bad cell, and counts the rest', async () => {
  await expect(steps(casts, cast)).rejects.toMatchObject({
    message: 'casts, row 2, field "depth": "deep" is not a number',
    hint: expect.stringContaining('2 rows fail'),
  });
});

it.each([
  ['drop', ['1.5', '3'], 'dropped 2 rows'],
  ['dataflows.base.schema_validator.drop', ['1.5', '3'], 'dropped 2 rows'],
  ['ignore', ['1.5', 'deep', '3', '?!'], 'kept 2 bad rows'],
  ['clear', ['1.5', null, '3', null], 'cleared 2 cells'],
  [`'lambda name, row, i, e: row["depth"] == "deep"'`, ['1.5', 'deep', '3'], 'dropped 1 row'],
  [
    `'(name, row, i, e, field) => field.name === "depth" && i === 3'`,
    ['1.5', '3', '?!'],
    'dropped 1 row',
  ],
])('with %s gives %j', async (policy, depths, note) => {
  const { rows, notes } = await steps(casts, `${cast} --on_error=${policy}`);
  expect(rows.map(([depth]) => depth)).toEqual(depths);
  expect(notes).toEqual([expect.stringContaining(note)]);
});

it('collects rejects over several steps, and leaves the good rows last', async () => {
  const { pkg, rows } = await steps(casts, [
    `${cast} --on_error=reject`,
    'set_type n integer --on_error=reject',
  ]);
  expect(rows).toEqual([['3', '3']]);
  expect(pkg.resources.map(({ name }) => name)).toEqual(['casts_rejects', 'casts']);
  expect(rowsOf(pkg.resources[0])).toEqual([
    ['2', 'field "depth": "deep" is not a number', 'deep', '2'],
    ['4', 'field "depth": "?!" is not a number', '?!', { missing: 'nd' }],
    ['1', 'field "n": "x" is not an integer', '1.5', 'x'],
  ]);
});

it('makes no rejects if no row is bad', async () => {
  const { pkg, notes } = await steps(casts, 'set_type n any --on_error=reject');
  expect([pkg.resources.length, notes]).toEqual([1, []]);
});

it('keeps what a handler puts in the row', async () => {
  const handler = `'(name, row) => { row.depth = 0; return true }'`;
  const { fields, rows } = await steps(casts, `${cast} --on_error=${handler}`);
  expect([fields[0], ...rows.map(([depth]) => depth)]).toEqual([
    'depth:number',
    '1.5',
    '0',
    '3',
    '0',
  ]);
});

it('keeps rejects out of later steps that do not name them', async () => {
  const later = [`filter_rows 'lambda row: row["depth"] > 2'`, 'concatenate'];
  const { pkg, rows } = await steps(casts, [`${cast} --on_error=reject`, ...later]);
  expect(rows).toEqual([['3', '3']]);
  expect(pkg.resources[0]).toMatchObject({ name: 'casts_rejects', rowCount: 2 });
});
