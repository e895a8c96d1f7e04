import { expect, it } from 'vitest';
import { steps } from '../support/steps.js';
import { table } from '../support/tables.js';

const laps = (...cells) =>
  table(
    'laps',
    ['lap'],
    cells.map((cell) => [cell]),
  );

it.each([
  ['sum', 'PT21H5M'],
  ['max', 'PT12H'],
])('%s refuses times that are text, and its hint mends them', async (name, result) => {
  const text = laps('9:05:00', 'NA', '12:00:00');
  const error = await steps(text, `aggregate ${name}:lap`).catch((thrown) => thrown);
  expect(error.message).toContain('"lap" is text such as "9:05:00"');
  const fix = error.hint.replace(/^.*?: /, '');
  expect((await steps(text, [fix, `aggregate ${name}:lap`])).rows).toEqual([[result]]);
});

it('takes the largest of texts whose hours are of one width', async () => {
  expect((await steps(laps('09:05', '12:00'), 'aggregate max:lap')).rows).toEqual([['12:00']]);
});

it('notes a sort of times as text', async () => {
  const { notes } = await steps(laps('9:05', '12:00'), 'sort_rows lap');
  expect(notes).toEqual([expect.stringContaining('could be hours or minutes')]);
});

it('refuses the largest in a row of numbers that are text', async () => {
  const sales = table(
    't',
    ['a', 'b'],
    [
      ['100', '25'],
      ['7', 'NA'],
    ],
  );
  const line = `add_computed_field '[{"target":"m","operation":"max","source":["a","b"]}]'`;
  await expect(steps(sales, line)).rejects.toThrow('max needs numbers, but "a" is text');
});
