import { utils, write } from '@e965/xlsx';
import { expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { workbook } from '../../support/workbooks.js';

const CELLS = [
  ['Catch', null, null, { t: 'e', v: 7 }],
  [],
  ['aside', 'boat', 'kg', 'aside'],
  [null, 'Tern', 12, 'torn net'],
  ['late', 'Skua', 30],
  [null, 'Total', 42],
];
const BOATS = [
  ['Tern', '12'],
  ['Skua', '30'],
];

it.each(['xlsx', 'xls', 'ods', 'xlml'] as const)('reads only the range of an %s', async (type) => {
  const name = `a.${type.replace('xlml', 'xml')}`;
  expect(await loaded(name, workbook({ a: CELLS }, type), '--range=B3:C5')).toEqual({
    fields: ['boat:string', 'kg:integer'],
    rows: BOATS,
    note: '',
  });
});

it.each([
  ["--range='$b$3:$c$5'", BOATS],
  ['--range=B3:C', [...BOATS, ['Total', '42']]],
  ['--range=B:C --skip_rows=-1', BOATS],
  ['--range=B4:C5 --headers=0', BOATS],
  ['--range=B3:C999 --skip_rows=2,-1', [['Skua', '30']]],
  ['--range=3:4', [[null, 'Tern', '12', 'torn net']]],
  ['--range=C3:Z4', [['12', 'torn net']]],
])('reads %s', async (options, rows) => {
  const cells = CELLS.with(2, ['left', 'boat', 'kg', 'right']);
  expect((await loaded('a.xlsx', workbook({ a: cells }), options)).rows).toEqual(rows);
});

it('fills a merged cell that starts outside the range, and tells only of those inside', async () => {
  const sheet = utils.aoa_to_sheet([['x'], [null, 1], ['y', 2]]);
  sheet['!merges'] = [utils.decode_range('A1:A2')];
  const book = write(utils.book_new(sheet), { type: 'buffer' });
  const filled = await loaded('a.xlsx', book, '--range=A2:B2 --headers=0 --fill_merged_cells');
  expect(filled.rows).toEqual([['x', '1']]);
  expect((await loaded('a.xlsx', book, '--range=A3:B3 --headers=0')).note).toBe('');
});

it('lets check look at a range', async () => {
  sandbox({ 'a.xlsx': workbook({ a: CELLS }) });
  expect((await steps(null, 'check a.xlsx --range=B3:C5')).printed).toContain('2 rows');
});

it.each([
  ['F40:B3', 'is not a range of cells'],
  ['B3', 'is not a range of cells'],
  ['B0:C5', 'is not a range of cells'],
  ["'a!B3:C5'", 'The sheet goes in --sheet'],
  ['H1:K9', 'the sheet has no values in H1:K9'],
  ['A50:C60', 'the sheet has no values in A50:C60'],
])('refuses --range=%s', async (range, message) => {
  expect(await refusal('a.xlsx', workbook({ a: CELLS }), `--range=${range}`)).toContain(message);
});

it.each([
  ['a.csv', 'a\n1\n'],
  ['a.xls', 'a\n1\n'],
  ['a.xml', '<a><b c="1"/></a>'],
])('refuses a range for %s, which has no sheet', async (name, content) => {
  expect(await refusal(name, content, '--range=A1:A2')).toContain('this is not a workbook');
});
