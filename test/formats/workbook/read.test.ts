import type { BookType } from '@e965/xlsx';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
import { listSheets } from '../../../src/formats/workbook/open.js';
import { loaded, refusal } from '../../support/loaded.js';
import { sandbox } from '../../support/sandbox.js';
import { testContext } from '../../support/steps.js';
import { n, workbook } from '../../support/workbooks.js';

/** A workbook with one of its parts written by hand. */
function withPart(path: string, xml: string, bookType: BookType = 'xlsx') {
  return zipSync({ ...unzipSync(workbook({ a: [[]] }, bookType)), [path]: strToU8(xml) });
}

const sheet = (rows: string, after = '') =>
  withPart(
    'xl/worksheets/sheet1.xml',
    `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
  );
const text = (value: string) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;

describe.each(['xlsx', 'xls', 'xlsb', 'xlml'] as const)('%s', (bookType) => {
  const name = `a.${bookType.replace('xlml', 'xml')}`;

  it('gives each cell its type', async () => {
    const rows = [
      ['day', 'at', 'clock', 'sum', 'n', 'text', 'ok', 'zip'],
      [
        n(44381, 'd-mmm-yy'),
        n(44381.75, 'yyyy-mm-dd hh:mm'),
        n(0.5, 'hh:mm'),
        0.1 + 0.2,
        14,
        '12',
        true,
        n(2134, '00000'),
      ],
      [
        null,
        n(44382, 'yyyy-mm-dd hh:mm'),
        null,
        n(1.1, '0.00'),
        -3,
        '13',
        false,
        n(90210, '00000'),
      ],
    ];
    expect(await loaded(name, workbook({ a: rows }, bookType))).toEqual({
      fields: [
        'day:date',
        'at:datetime',
        'clock:time',
        'sum:number',
        'n:integer',
        'text:string',
        'ok:boolean',
        'zip:string',
      ],
      rows: [
        ['2021-07-04', '2021-07-04T18:00:00', '12:00:00', '0.3', '14', '12', 'true', '02134'],
        [null, '2021-07-05T00:00:00', null, '1.10', '-3', '13', 'false', '90210'],
      ],
      note: `${name}: kept "text" as text, as the sheet has it (--infer_strategy=full)`,
    });
  });

  it('takes a sheet by name or number, and tells of the others', async () => {
    const book = workbook({ one: [['a'], [1]], two: [['a'], [2]], 2021: [['a'], [3]] }, bookType);
    const first = await loaded(name, book);
    expect(first.rows).toEqual([['3']]);
    expect(first.note).toContain('read the sheet "2021" and not "one", "two" (--sheet)');
    for (const [wanted, cell] of [
      ['two', '2'],
      ['2', '1'],
      ['2021', '3'],
    ]) {
      expect(await loaded(name, book, `--sheet=${wanted}`)).toMatchObject({
        rows: [[cell]],
        note: '',
      });
    }
    expect(await refusal(name, book, '--sheet=tow')).toContain('Did you mean "two"?');
  });
});

it.each(['xlsx', 'xls'] as const)('counts from 1904 in an %s that does', async (bookType) => {
  const book = workbook({ a: [['day'], [n(42919, 'm/d/yy')]] }, bookType, true);
  expect((await loaded(`a.${bookType}`, book)).rows).toEqual([['2021-07-04']]);
});

it.each([
  [n(59, 'yyyy-mm-dd'), '', '1900-02-28', ''],
  [n(60, 'yyyy-mm-dd'), '', '60', '1 date outside the calendar'],
  [n(44381.999999999, 'yyyy-mm-dd'), '', '2021-07-05', ''],
  [n(44381.25, '[$-409]mmmm d, yyyy;@'), '', '2021-07-04T06:00:00', ''],
  [n(1.5, '[h]:mm'), '', 'P1DT12H', ''],
  [n(5, '0 "days"'), '', '5', ''],
  [n(0.125, '0.0%'), '', '0.125', ''],
  [n(1234.5, '#,##0.00_);[Red](#,##0.00)'), '', '1234.50', ''],
  [n(1.005, '0.00'), '', '1.005', 'more places than the sheet shows, in A2'],
  [n(1.005, '0.00'), '--preserve_formatting', '1.01', ''],
  [n(4.27335e-7, '0.000E+00'), '--preserve_formatting', '4.273E-07', ''],
  [n(4.27335e-7, '0.000E+00'), '', '4.27335E-07', 'more places than the sheet shows, in A2'],
  [n(-1500, '0.00E+00'), '', '-1.50E+03', ''],
  [n(0, '0.00E+00'), '', '0.00E+00', ''],
  [0.1 + 0.2, '--adjust_floating_point_error=no', '0.30000000000000004', ''],
  [{ t: 'n', v: 3, f: '1+2' }, '', '3', ''],
  [{ t: 'e', v: 7 }, '', '#DIV/0!', '1 error cell kept as text, in A2'],
])('reads %j %s as %s', async (cell, options, expected, note) => {
  const result = await loaded('a.xlsx', workbook({ a: [['v'], [cell]] }), options);
  expect(result.rows).toEqual([[expected]]);
  expect(result.note).toEqual(note && expect.stringContaining(note));
});

it('types a column past its markers, and a date among datetimes as midnight', async () => {
  const rows = [
    ['v', 'at'],
    [1.5, n(44381, 'd/m/y')],
    ['nd', n(44381.5, 'd/m/y')],
  ];
  expect(await loaded('a.xlsx', workbook({ a: rows }), '--missing_values=nd')).toMatchObject({
    fields: ['v:number', 'at:datetime'],
    rows: [
      ['1.5', '2021-07-04T00:00:00'],
      [{ missing: 'nd' }, '2021-07-04T12:00:00'],
    ],
  });
});

it('fills merged cells on request, and else tells of them', async () => {
  const rows = `<row>${text('a')}${text('b')}</row><row>${text('x')}${text('1')}</row><row><c/>${text('2')}</row>`;
  const book = sheet(rows, '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>');
  expect((await loaded('a.xlsx', book)).note).toContain('--fill_merged_cells');
  expect((await loaded('a.xlsx', book, '--fill_merged_cells')).rows).toEqual([
    ['x', '1'],
    ['x', '2'],
  ]);
});

it('reads rich text, long whole numbers and formulas without a result', async () => {
  const rich = '<c t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r><rPh><t>x</t></rPh></is></c>';
  const book = sheet(
    `<row>${rich}${text('f')}</row><row><c><v>9007199254740993</v></c><c><f>A2</f></c></row>`,
  );
  expect(await loaded('a.xlsx', book)).toEqual({
    fields: ['ab:integer', 'f:string'],
    rows: [['9007199254740993', null]],
    note: expect.stringContaining('1 formula saved without a result'),
  });
});

it.each([
  'a\tb\n1\tx\n',
  '<table><tr><td>a</td><td>b</td></tr><tr><td>1</td><td>x</td></tr></table>',
])('reads %j that is only called xls', async (content) => {
  expect(await loaded('a.xls', content)).toMatchObject({
    fields: ['a:integer', 'b:string'],
    rows: [['1', 'x']],
  });
});

it('takes an inline text alone, if a value stands beside it', async () => {
  const book = sheet(
    `<row>${text('a')}</row><row><c t="inlineStr"><is><t>7a</t></is><v>7.0</v></c></row>`,
  );
  expect((await loaded('a.xlsx', book)).rows).toEqual([['7a']]);
});

it('lists sheets, and passes over an empty one', async () => {
  const book = workbook({ cover: [[]], data: [['a'], [1]] });
  expect((await loaded('a.xlsx', book)).rows).toEqual([['1']]);
  sandbox({ book });
  const source = { path: 'book', label: 'book', fileName: 'book' };
  expect(await listSheets(source, {}, testContext().context)).toEqual(['cover', 'data']);
});

const REPEATS = `<table:table><table:table-row table:number-rows-repeated="1000000">
  <table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>`;

it.each([
  ['damaged or cut short', () => workbook({ a: [['a']] }).subarray(0, 900)],
  ['damaged or cut short', () => workbook({ a: [['a']] }, 'xls').subarray(0, 900)],
  ['rows are out of order', () => sheet(`<row r="2">${text('a')}</row><row r="1"/>`)],
  ['more than 16,777,216 rows', () => sheet(`<row r="999999999">${text('a')}</row>`)],
  ['more than 50,000,000 times', () => withPart('content.xml', REPEATS, 'ods')],
  ['not a workbook', () => zipSync({ 'word/document.xml': strToU8('<a/>') })],
])('refuses with: %s', async (message, content) => {
  expect(await refusal('a.xlsx', content())).toContain(message);
});

it('tells of records in an xls that cannot be read, and prints nothing itself', async () => {
  const book = workbook({ a: [['v'], [1.5], [2.5]] }, 'xls');
  book.writeUInt16LE(0x7777, book.indexOf(Buffer.of(0x03, 0x02, 14, 0, 2, 0)));
  const print = vi.spyOn(console, 'error');
  const { note } = await loaded('a.xls', book);
  expect(note).toContain('could not read 1 part of the workbook');
  expect(print).not.toHaveBeenCalled();
});

it('names a cut-off xlsx once', async () => {
  const cut = workbook({ a: [['v']] }).subarray(0, 500);
  expect(await refusal('a.xlsx', cut)).toMatch(/^a\.xlsx: the zip file is damaged/);
});

it('tells when a whole number has more digits than the file keeps', async () => {
  const { rows, note } = await loaded('a.xls', workbook({ a: [['v'], [2 ** 54]] }, 'xls'));
  expect(rows).toEqual([['18014398509482000']]);
  expect(note).toContain('1 whole number cut to the 15 digits');
});
