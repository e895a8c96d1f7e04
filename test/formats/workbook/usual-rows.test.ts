import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';
import { zipOf } from '../../support/loading.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';
import { n, workbook } from '../../support/workbooks.js';

const PARTS = unzipSync(workbook({ a: [[n(1, '0.00')]] }));
const sheetOf = (rows: string) =>
  zipOf({
    ...PARTS,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  });
const inline = (text: string) => ` t="inlineStr"><is><t>${text}</t></is></c>`;
const rowsOf = (cells: string[]) =>
  cells.map((cell, i) => `<row r="${i + 1}" spans="1:1"><c r="A${i + 1}"${cell}</row>`).join('\n');

it('reads a row by patterns as the XML parser reads it', async () => {
  const texts = [
    'a &amp;lt; &quot;b&apos;',
    'x&#233;',
    'a\r\nb',
    'é_x000D_z',
    '<![CDATA[</row>]]>',
  ];
  const rows = rowsOf([
    inline('name'),
    ...texts.map(inline),
    '/>',
    '><v>1.5</v></c>',
    ' s="1"><v>-0</v></c>',
    ' s="1"><v>1.005</v></c>',
    '><f t="shared" si="0"/><v>2</v></c>',
    '><f>A1&gt;1</f><v></v></c>',
    ' t="str"><f>A1</f><v>a&lt;b</v></c>',
    ' t="b"><v>1</v></c>',
    ' t="e"><v>#N/A</v></c>',
  ]);
  const byPatterns = await loaded('a.xlsx', sheetOf(rows));
  // No pattern takes an attribute in single quotes.
  const byParser = await loaded('a.xlsx', sheetOf(rows.replaceAll('"1:1"', "'1:1'")));
  expect(byPatterns).toEqual(byParser);
  expect(byPatterns.rows.flat()).toEqual(
    expect.arrayContaining(['a &lt; "b\'', 'xé', 'a\nb', '</row>', '0.00', '1.005', 'a<b']),
  );
});

it('reads no row inside a comment', async () => {
  const hidden = `<!-- </row><row r="3"><c r="A3"${inline('no')}</row> -->`;
  const book = sheetOf(rowsOf([inline('name'), inline('yes')]) + hidden);
  expect((await loaded('a.xlsx', book)).rows).toEqual([['yes']]);
});

it.each([
  [inline('a & b'), 'bad XML'],
  [inline('\x01'), 'bad XML'],
  ['><v>x</v></c>', 'damaged near row 2'],
])('refuses the cell %j in a later row', async (cell, message) => {
  expect(await refusal('a.xlsx', sheetOf(rowsOf([inline('name'), cell])))).toContain(message);
});

it.each(['<c r="B9001"><v>7</v></c>', '<c r="A9001"/><c><v>7</v></c>'])(
  'finds a column that starts far down, with %s',
  async (cells) => {
    const top = rowsOf(Array(2000).fill('><v>1</v></c>'));
    const book = sheetOf(`${top}<row r="9001">${cells}</row>`);
    expect((await loaded('a.xlsx', book, '--headers=0')).rows.at(-1)).toEqual([null, '7']);
  },
);

it('writes cells by their bytes so that they load as they were', async () => {
  const texts = ['plain', ' a', 'b ', '=1', 'a<&>"', '_x0041_', 'é😀', '\uffff', 'a\tb'];
  const numbers = ['0', '100', '-1.50', '100.00', '0.000', '0.0000001', '123456789012.345'];
  const rows = texts.map((text, i) => [text, numbers[i % numbers.length]]);
  sandbox();
  await steps(table('t', ['text', 'n:number'], rows), 'save a.xlsx');
  expect((await steps(null, 'load a.xlsx --strip=no')).rows).toEqual(rows);
});
