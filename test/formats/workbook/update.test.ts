import { readFileSync } from 'node:fs';
import { read, utils, write } from '@e965/xlsx';
import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['day:date', 'sal:number', 'note'],
  [['2021-07-04', '35.10', 'é <c>']],
);

async function dump(options: object) {
  await steps(casts, `dump_to_path . --format=excel --options='${JSON.stringify(options)}'`);
  const book = read(readFileSync('casts.xlsx'));
  return book.SheetNames.map((name) => `${name}: ${utils.sheet_to_csv(book.Sheets[name])}`);
}

const SHEET = 'day,sal,note\n2021-07-04,35.10,é <c>';

it('names the sheet, and adds others to its own workbook', async () => {
  sandbox({});
  const options = { update_existing: 'casts.xlsx' };
  expect(await dump({ ...options, sheetname: 'a & b' })).toEqual([`a & b: ${SHEET}`]);
  expect(await dump(options)).toEqual([`a & b: ${SHEET}`, `casts: ${SHEET}`]);
  expect(await dump({ sheetname: 'a/b' })).toEqual([`a_b: ${SHEET}`]);
});

it("replaces one sheet of another program's workbook, and keeps the formats of the rest", async () => {
  const book = utils.book_new();
  const cell = { t: 'n', v: 0.5, z: '0.000%' };
  for (const name of ['Casts', 'notes'])
    utils.book_append_sheet(book, utils.aoa_to_sheet([[cell]]), name);
  sandbox({ 'old.xlsx': write(book, { type: 'buffer', bookType: 'xlsx' }) });
  expect(await dump({ update_existing: 'old.xlsx' })).toEqual([
    `Casts: ${SHEET}`,
    'notes: 50.000%',
  ]);
});

it('refuses to update a workbook of another kind', async () => {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([[1]]), 's');
  const box = sandbox({ 'old.ods': write(book, { type: 'buffer', bookType: 'ods' }) });
  await expect(dump({ update_existing: 'old.ods' })).rejects.toThrow('not a workbook');
  expect(box.has('casts.xlsx')).toBe(false);
});
