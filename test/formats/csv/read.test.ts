import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DfsError } from '../../../src/base/errors.js';
import { loadText } from '../../support/loading.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

const ROWS = [
  ['x', '1'],
  ['y', '2'],
];

describe('reading CSV', () => {
  it.each([
    ['plain', 'a,b\nx,1\ny,2\n', ''],
    ['no last line end', 'a,b\r\nx,1\r\ny,2', ''],
    ['mixed line ends', 'a,b\rx,1\r\ny,2\n\n\n', ''],
    ['spaces around cells and quotes', ' a , "b" \n "x" ,\t1\n\u00a0y\u00a0, 2 \n', ''],
    ["DOS's end mark", 'a,b\nx,1\ny,2\n\x1a', ''],
    ['semicolons', 'a;b\nx;1\ny;2\n', 'took ";" as the delimiter (--delimiter)'],
    ['tabs', 'a\tb\nx\t1\ny\t2\n', 'took tab as the delimiter (--delimiter)'],
    ['pipes', 'a|b\nx|1\ny|2\n', 'took "|" as the delimiter (--delimiter)'],
    ['a sep line', 'sep=:\r\na:b\r\nx:1\r\ny:2\r\n', 'took ":" as the delimiter (--delimiter)'],
    [
      'a title with a comma',
      'Sales, 2024\na;b\nx;1\ny;2\n',
      'took ";" as the delimiter (--delimiter); took line 2 as the header and left out 1 line above it (--headers)',
    ],
  ])('%s', async (_, text, note) => {
    const { fields, rows, notes } = await loadText(text);
    expect([fields, rows]).toEqual([['a:string', 'b:integer'], ROWS]);
    expect(notes).toEqual(note === '' ? [] : [`a.csv: ${note}`]);
  });

  it.each([
    ['decimal commas', 'a;b\n1,5;2,5\n3,5;4,5\n', 2],
    ['a comma in every name', 'name, first;age\nSmith, J;3\nDoe, K;4\n', 2],
    ['lists in one column', 'id,tags\n1,a;b;c\n2,d;e;f\n3,g;h;i\n', 2],
    ['lists and ragged rows', 'id,n,tags\n1,x,a;b\n2,a;b\n3,y,c;d\n4,z,e;f\n', 3],
    ['one column that holds semicolons', 'tags\na;b\nc;d\n', 1],
    ['one column that holds pipes', 'path\na|b|c\nd\ne\n', 1],
    ['semicolons in numbers', 'day,a,b\n4/7/21,1;5,0;25\n5/7/21,2;5,0;75\n', 3],
    ['only a header', 'a;b;c\n', 3],
    ['quoted commas', '"a,b";c\n"1,2";x\n', 2],
  ])('finds the delimiter with %s', async (_, text, width) => {
    expect((await loadText(text)).fields).toHaveLength(width);
  });

  it.each([
    ['a::b\nx::1\ny::2\n', '--delimiter=::'],
    ['a§b\nx§1\n\ny§2\n', '--delimiter=§'],
    ['a\tb\nx\t1\ny\t2\n', '--delimiter=tab'],
    ['a   b\n x  1\ny 2\n', '--delimiter=space --skipinitialspace'],
    ["a,b\n'x',1\ny,'2'\n", `--quotechar="'"`],
    ['a,b~x,1~y,2~', "--lineterminator='~'"],
  ])('reads %j with %s', async (text, options) => {
    expect((await loadText(text, options)).rows).toEqual(ROWS);
  });

  it('reads escaped quotes, and quotes as text, on request', async () => {
    const text = 'a\n"say \\"hi\\""\n';
    expect((await loadText(text, "--escapechar='\\'")).rows).toEqual([['say "hi"']]);
    expect((await loadText(text, '--doublequote')).notes[0]).toContain(
      'stray quotes as text in 1 row on line 2',
    );
    expect((await loadText('a,b\n"5,1\n', '--quoting=none')).rows).toEqual([['"5', '1']]);
  });

  it('tells of a row that lacks the delimiter before a quoted cell', async () => {
    const many = '1,bolt\n'.repeat(12_000);
    expect((await loadText(`n,item\n${many}5"nut, brass"\n${many}`)).notes[0]).toContain(
      'a quote opens inside a cell in 1 row on line 12002',
    );
    expect((await loadText('item,size\n5" pipe,12"\n')).notes).toEqual([]);
  });

  it('takes escapes outside quotes too', async () => {
    const { rows } = await loadText('a,b\nx\\,y,c\\\\d\n"p""q",one\\\ntwo\n', "--escapechar='\\'");
    expect(rows).toEqual([
      ['x,y', 'c\\d'],
      ['p"q', 'one\ntwo'],
    ]);
  });

  it('leaves out comment lines, but not quoted text that starts like one', async () => {
    const text = `#,"open\na,b\n${'x,1\n'.repeat(300)}#,"again\n"#1",2\n"y\n#z",3\n`;
    const { rows, notes } = await loadText(text, "--commentchar='#'");
    expect([rows.slice(300), notes]).toEqual([
      [
        ['#1', '2'],
        ['y\n#z', '3'],
      ],
      [],
    ]);
  });

  it.each([
    ['a,b\n"x\ny",1\nz,2,3\n', '', 'a.csv: line 4: the row has 3 cells, but the header has 2'],
    ['a,b\n1,2,3\n4,5,6\n', '', 'line 2: the row has 3 cells'],
    ['name\nSmith, John\nDoe, Jane\n', '', 'line 2: the row has 2 cells'],
    ['a,b\nx,1\ny,"2\nz,3\n', '', 'line 3: a quote opens a cell and nothing closes it'],
    ['a::b\r\nx::1\r\ny::"2\r\nz::3\r\n', '--delimiter=::', 'line 3: a quote opens'],
    ['a,"b\nx,1\n', '', 'line 1: a quote opens'],
    ['<!DOCTYPE html>\n<html>', '', 'this is a web page'],
    [`${'a,'.repeat(200_000)}\n`, '', 'more than 50,000 fields'],
    ['a,b\n', `--delimiter='"'`, 'must all differ'],
  ])('refuses case %#', async (text, options, message) => {
    await expect(loadText(text, options)).rejects.toThrow(message);
  });

  it('loads header-only and empty files, and upper-case endings', async () => {
    expect(await loadText('a,b\n')).toMatchObject({ fields: ['a:string', 'b:string'], rows: [] });
    expect(await loadText('')).toMatchObject({
      rows: [],
      notes: ['a.csv: found no header and no rows'],
    });
    sandbox({ 'DATA.TSV': 'a\tb\nx,y\t1\n' });
    expect(await steps(null, 'load DATA.TSV')).toMatchObject({
      rows: [['x,y', '1']],
      notes: [],
      last: { name: 'DATA' },
    });
  });

  it('gives a table or a proper error for any bytes', async () => {
    const box = sandbox();
    const units = [
      'a',
      '1',
      ',',
      ';',
      '\t',
      '"',
      '\n',
      '\r',
      ' ',
      '#',
      '\xe9',
      '\xff\xfe',
      '\0',
      'sep=',
    ];
    const bytes = fc.oneof(
      fc.uint8Array(),
      fc
        .string({ unit: fc.constantFrom(...units), maxLength: 40, size: 'max' })
        .map((text) => Buffer.from(text, 'latin1')),
    );
    const options = fc.constantFrom(
      '',
      '--on_error=reject',
      '--headers=1,2',
      '--skip_rows=-1,a',
      '--escapechar=a',
      '--headers=0',
    );
    await fc.assert(
      fc.asyncProperty(bytes, options, async (content, option) => {
        box.write({ a: content });
        await steps(null, `load a ${option}`).catch((error) => {
          expect(error).toBeInstanceOf(DfsError);
          expect(error.code).not.toBe('unexpected');
        });
      }),
      { numRuns: 150 },
    );
  });
});

it.each([500, 10_000])('leaves out the %i zeros that a logger left at the end', async (zeros) => {
  const { rows, notes } = await loadText(`a,b\n1,2\n${'\0'.repeat(zeros)}`);
  expect(rows).toEqual([['1', '2']]);
  expect(notes.join()).toContain('zero bytes at the end');
});
