import { read } from '@e965/xlsx';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { constantColumn } from '../../../src/table/column-writer.js';
import { newResource, type Resource } from '../../../src/table/resource.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

/** As another program reads it. */
async function saved(resource: Resource, options = '') {
  sandbox();
  const { notes } = await steps(resource, `save a.xlsx ${options}`);
  const book = read(readFileSync('a.xlsx'));
  return { notes, name: book.SheetNames[0], cell: book.Sheets[book.SheetNames[0]].A2 };
}

it.each([
  ['number', '1.10', { t: 'n', v: 1.1, w: '1.10' }],
  ['number', '-9.99e-29', { t: 'n', v: -9.99e-29 }],
  ['integer', '999999999999999', { t: 'n', w: '999999999999999' }],
  ['boolean', 'true', { t: 'b', v: true }],
  ['date', '2021-07-04', { t: 'n', v: 44381, w: '2021-07-04' }],
  ['datetime', '2021-07-04T18:00:00', { t: 'n', v: 44381.75 }],
  ['time', '12:00:00.250', { t: 'n', w: '12:00:00.250' }],
  ['duration', 'P1DT13H5M24S', { t: 'n', w: '37:05:24' }],
  ['duration', 'PT1M1.007S', { t: 'n', w: '0:01:01.007' }],
  ['string', '=1+1', { t: 's', v: '=1+1' }],
  ['string', '\x01<a> _x0041_', { t: 's', v: '\x01<a> _x0041_' }],
])('writes the %s %j as a cell of its type', async (type, text, expected) => {
  const { cell, notes } = await saved(table('t', [`v:${type}`], [[text]]));
  expect(cell).toMatchObject(expected);
  expect([cell.f, notes.filter((note) => note.includes('as text'))]).toEqual([undefined, []]);
});

it.each([
  ['integer', '9007199254740993'],
  ['number', '0.1234567890123456'],
  ['number', '1e400'],
  ['date', '1850-01-01'],
  ['datetime', '2021-07-04T18:00:00+02:00'],
  ['time', '12:00:00.000001'],
  ['duration', 'P1M'],
  ['duration', '-PT1H'],
  ['duration', 'PT0.0001S'],
])('writes the %s %s as text, and says so', async (type, text) => {
  const { cell, notes } = await saved(table('t', [`v:${type}`], [[text]]));
  expect(cell).toMatchObject({ t: 's', v: text });
  expect(notes[0]).toContain('wrote 1 cell of "v" as text');
});

it('gives durations back as durations', async () => {
  const rows = [['P1DT13H5M24S'], ['PT0S'], ['PT0.001S'], ['P4000DT23H59M59.999S']];
  sandbox();
  const back = await steps(table('t', ['v:duration'], rows), ['save a.xlsx', 'load a.xlsx']);
  expect(back).toMatchObject({ fields: ['v:duration'], rows });
});

it('writes markers on request, under a sheet name that Excel takes', async () => {
  const resource = table('a/b [1]', ['v:date'], [[{ missing: 'nd' }]]);
  expect(await saved(resource, '--preserve_missing_values')).toMatchObject({
    name: 'a_b _1_',
    cell: { v: 'nd' },
  });
});

const nulls = (rows: number, width: number) => {
  const data = constantColumn(null, rows);
  return newResource(
    't',
    Array.from({ length: width }, (_, i) => ({ field: { name: `f${i}`, type: 'string' }, data })),
  );
};

it.each([
  ['t has 1,048,576 rows', () => nulls(1_048_576, 1)],
  ['t has 16,385 fields', () => nulls(1, 16_385)],
  [
    'row 1, field "v": the cell has 32,768 characters',
    () => table('t', ['v'], [['x'.repeat(32_768)]]),
  ],
])('refuses what does not fit: %s', async (message, resource) => {
  const box = sandbox();
  await expect(steps(resource(), 'save a.xlsx')).rejects.toThrow(message);
  expect(box.has('a.xlsx')).toBe(false);
});
