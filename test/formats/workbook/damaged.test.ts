import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { refusal } from '../../support/loaded.js';
import { zipOf } from '../../support/loading.js';
import { refusalOf } from '../../support/refusal-of.js';
import { sandbox } from '../../support/sandbox.js';
import { workbook } from '../../support/workbooks.js';

const PARTS = unzipSync(workbook({ casts: [['n'], [1]] }));
const SHEET = 'xl/worksheets/sheet1.xml';

/** A workbook with a change in one part. Without a change, the part is left out. */
function changed(path: string, from?: RegExp, to = '') {
  const { [path]: part, ...others } = PARTS;
  return zipOf(
    from ? { ...others, [path]: Buffer.from(part).toString().replace(from, to) } : others,
  );
}

it.each([
  ['no sheets', changed('xl/workbook.xml', /<sheet [^>]*>/), 'a.xlsx: the workbook has no sheets'],
  ['a lost sheet', changed(SHEET), `the workbook is damaged: ${SHEET} is missing`],
  [
    'a cell far to the right',
    changed(SHEET, /<c r="A2"/, '<c r="ZZZZ2"'),
    'more than 50,000 fields',
  ],
])('refuses a workbook with %s', async (_, book, message) => {
  expect(await refusal('a.xlsx', book)).toContain(message);
});

it('refuses an ods sheet that a repeated cell makes too wide', async () => {
  const cell =
    '<table:table-cell table:number-columns-repeated="50001"><text:p>a</text:p></table:table-cell>';
  const sheet = `<table:table table:name="a"><table:table-row>${cell}</table:table-row></table:table>`;
  const book = zipOf({ 'content.xml': `<office:document>${sheet}</office:document>` });
  expect(await refusal('a.ods', book)).toContain('more than 50,000 fields');
});

it.each([
  ['no styles', changed('xl/styles.xml'), 'new'],
  ['no list of cell styles', changed('xl/styles.xml', /<cellXfs.*<\/cellXfs>/), 'new'],
  ['no list of its parts', changed('[Content_Types].xml', /<Types[^]*/, '<Other/>'), 'new'],
  ['a chart under that name', changed(SHEET, /[^]*/, '<chartsheet/>'), 'casts'],
])('leaves a workbook with %s as it is', async (_, book, sheetname) => {
  sandbox({ 'casts.xlsx': book });
  const options = JSON.stringify({ update_existing: 'casts.xlsx', sheetname });
  expect(await refusalOf(`dump_to_path . --format=excel --options='${options}'`)).toContain(
    'Save it again as .xlsx with a spreadsheet program, or leave out update_existing.',
  );
  expect(readFileSync('casts.xlsx').equals(book)).toBe(true);
});
