import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';
import { zipOf } from '../../support/loading.js';
import { n, workbook } from '../../support/workbooks.js';

const links = (targets: Record<string, string>) =>
  `<Relationships>${Object.entries(targets)
    .map(([kind, to]) => `<Relationship Id="${kind}" Type="urn:kinds/${kind}" Target="${to}"/>`)
    .join('')}</Relationships>`;

/** A workbook of one cell with a built-in format. No part has its usual path. */
function oneCell(
  formatId: number,
  value: string | number,
  type = 'n',
  sheetLink = '../my%20s.xml',
) {
  return zipOf({
    '_rels/.rels': links({ officeDocument: '/book/main.xml' }),
    'book/main.xml':
      '<workbook xmlns:r="r"><sheets><sheet name="s" r:id="worksheet"/></sheets></workbook>',
    'book/_rels/main.xml.rels': links({ worksheet: sheetLink, styles: 'looks.xml' }),
    'book/looks.xml': `<styleSheet><cellXfs><xf numFmtId="${formatId}"/></cellXfs></styleSheet>`,
    'my s.xml': `<worksheet><sheetData><row><c t="${type}"><v>${value}</v></c></row></sheetData></worksheet>`,
  });
}

async function typedCell(book: Uint8Array, name = 'a.xlsx') {
  const { fields, rows } = await loaded(name, book, '--headers=0');
  return `${fields[0].replace('field1:', '')} ${rows[0][0]}`;
}

it.each(['../my%20s.xml', '/MY S.xml', '..\\my s.xml'])('follows a link to %s', async (link) => {
  expect(await typedCell(oneCell(0, 7, 'n', link), 'download')).toBe('integer 7');
});

it('does not take a text document for a workbook', async () => {
  const document = zipOf({
    '_rels/.rels': links({ officeDocument: 'd.xml' }),
    'd.xml': '<document/>',
  });
  expect(await refusal('a.xlsx', document)).toContain('not a workbook');
});

it.each([
  [[14, 27, 31, 34, 35, 36, 50, 55, 56, 58, 71, 74, 81], 45000, 'date 2023-03-15'],
  [[20, 32, 33, 34, 35, 55, 56, 75, 76, 78, 80], 0.75, 'time 18:00:00'],
  [[22, 77], 45000, 'datetime 2023-03-15T00:00:00'],
  [[46, 79], 1.5, 'duration P1DT12H'],
  [[37, 59, 61], 45000, 'integer 45000'],
])('reads the built-in formats %j', async (ids, value, expected) => {
  for (const id of ids) expect(await typedCell(oneCell(id, value)), `format ${id}`).toBe(expected);
});

it('reads a built-in Japanese date in an xls', async () => {
  const book = workbook({ a: [[n(45000, 'd-mmm-yy')]] }, 'xls');
  // The record of a cell style: its kind, its length, its font, and the number of its format.
  book[book.indexOf(Buffer.of(0xe0, 0, 20, 0, 0, 0, 15, 0)) + 6] = 57;
  expect(await typedCell(book, 'a.xls')).toBe('date 2023-03-15');
});

it('reads a built-in Japanese date in an xlsb', async () => {
  const parts = unzipSync(workbook({ a: [[n(45000, 'd-mmm-yy')]] }, 'xlsb'));
  const styles = Buffer.from(parts['xl/styles.bin']);
  styles[styles.indexOf(Buffer.of(0x2f, 16, 0, 0, 15, 0)) + 4] = 57;
  const book = zipOf({ ...parts, 'xl/styles.bin': styles });
  expect(await typedCell(book, 'a.xlsb')).toBe('date 2023-03-15');
});

it.each([
  ['[=0]"";yyyy-mm-dd', 45000, 'date 2023-03-15'],
  ['[<=0]"none; ever";[Red]d/m/yy;@', 45000, 'date 2023-03-15'],
  ['[<1]h:mm;d/m/yy', 0.5, 'time 12:00:00'],
  ['[<1]h:mm;d/m/yy', 45000, 'date 2023-03-15'],
  ['[>30000]d/m/yy;General', 12, 'integer 12'],
  ['[>=1000]0;[<>0]0.00;0.0', 2, 'number 2.00'],
  ['d/m/yy;0', -999, 'integer -999'],
  ['0.0;-0.00;"-"', -2, 'number -2.00'],
  ['0.0;-0.00;"-"', 0, 'number 0.0'],
  [';;[h]:mm', 0, 'duration PT0S'],
  ['h:mm;;', 0, 'time 00:00:00'],
  [';;;', 5, 'integer 5'],
  ['[$-411]ggge"年"', 45000, 'date 2023-03-15'],
  ['#,##0.00 USD', 45000, 'number 45000.00'],
  ['0 days', 5, 'integer 5'],
  ['0.0 h', 0.5, 'number 0.5'],
  ['ss.00', 0.5, 'time 12:00:00'],
  ['yyyy-mm-dd 00:00', 45000, 'date 2023-03-15'],
  ['General" days"', 5, 'integer 5'],
])('reads %s by the section that shows %d', async (format, value, expected) => {
  expect(await typedCell(workbook({ a: [[n(value, format)]] }))).toBe(expected);
});

it('tells of a date on day 0, which is what a lookup of an empty cell gives', async () => {
  const { rows, note } = await loaded('a.xlsx', workbook({ a: [['day'], [n(0, 'd/m/yy')]] }));
  expect(rows).toEqual([['1899-12-30']]);
  expect(note).toContain('1 date on day 0');
});

it.each(['[=0]"";yyyy-mm-dd', 'd/m/yy;;"-"'])(
  'makes no date of a zero that %s hides',
  async (format) => {
    const rows = [
      ['id', 'day'],
      [1, n(0, format)],
      [2, n(45000, format)],
    ];
    expect(await loaded('a.xlsx', workbook({ a: rows }))).toEqual({
      fields: ['id:integer', 'day:date'],
      rows: [
        ['1', null],
        ['2', '2023-03-15'],
      ],
      note: 'a.xlsx: 1 zero hidden by a date format and left empty, in B2',
    });
  },
);

it.each([
  [22, '2014-01-16T15:59:59.99999979045242400', 'datetime 2014-01-16T16:00:00'],
  [22, '2014-12-31T23:59:59.9999', 'datetime 2015-01-01T00:00:00'],
  [22, '2014-01-16T08:00:00.2500001', 'datetime 2014-01-16T08:00:00.250'],
  [14, '2014-01-16', 'date 2014-01-16'],
  [0, '1850-01-16T00:00:00.000Z', 'date 1850-01-16'],
  [22, '2014-01-16T08:00:00+02:00', 'datetime 2014-01-16T08:00:00+02:00'],
  [21, '10:59:59.9999999999984025', 'time 11:00:00'],
  [0, '23:59:59.9999', 'time 00:00:00'],
  [21, '1899-12-30T06:00:00', 'time 06:00:00'],
  [21, '2014-01-16T06:00:00', 'datetime 2014-01-16T06:00:00'],
  [46, 'PT36H59M59.9999999S', 'duration P1DT13H'],
  [14, '2014-02-30', 'string 2014-02-30'],
])('reads a strict cell with the format %i and the value %s', async (id, value, expected) => {
  expect(await typedCell(oneCell(id, value, 'd'))).toBe(expected);
});
