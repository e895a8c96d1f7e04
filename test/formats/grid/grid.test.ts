import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { syntaxOf } from '../../../src/formats/csv/dialect.js';
import { Splitter } from '../../../src/formats/csv/splitter.js';
import { Grid, readGrid } from '../../../src/formats/grid/grid.js';
import type { BadRow, GridOptions } from '../../../src/formats/grid/options.js';
import { SLACK } from '../../../src/formats/grid/row-block.js';
import { bothWays } from '../../support/kernels.js';
import { grid } from '../../support/grid.js';
import { fieldsOf, rowsOf } from '../../support/tables.js';

describe('finding the header', () => {
  it.each([
    ['a title', 'Kiln log\n'],
    ['a title padded by a spreadsheet', 'Kiln log,,\n,,\n'],
    ['comments', '# made by x, y, z\n# "draft\n'],
    ['many comments', '# a line\n'.repeat(500)],
    ['key-value lines', 'Station,07\nDate,2021-03-04\n\n'],
    ['key-value lines without a gap', 'Station,07\nShip,Ada\n'],
    ['padded key-value lines', 'Station,07,\nShip,Ada,\n,,\n'],
  ])('passes over %s', async (_, above) => {
    const { text, notes } = await grid(`${above}a,b,c\nx,1,2\ny,3,4\n`);
    expect(text).toBe('a,b,c\nx,1,2\ny,3,4');
    expect(notes).toContain(`took line ${above.split('\n').length} as the header`);
  });

  it.each([
    ['#id,name\nA,bob\nB,ann\n', '#id,name'],
    ['# note\n# x,y\n1,2\n3,4\n', '# x,y'],
    [',name,score\n0,bob,4\n1,ann,5\n', 'field1,name,score'],
    ['a,,\nx,1,2\ny,3,4\n', 'a,field2,field3'],
    ['Yield\ncountry,2020,2021\nNO,1,2\n', 'country,2020,2021'],
    ['Place,,Water,\nsite,day,t,s\nA,1,2,3\n', 'site,day,t,s'],
    ['# a note\n# another\nname\nbob\nann\n', 'name'],
    ['colour,label\n#1a2b3c,navy\n', 'colour,label'],
    ['#,name\n1,bob\n2,ann\n', '#,name'],
    ['Plot Title: 7\n#,at,temp,event\n1,x,2.5,Logged\n2,y,2.6\n3,z,2.7\n', '#,at,temp,event'],
    ['TOA5,st,CR1000,12\nn,volts\n1,2\n', 'n,volts'],
    ['#,note\n#,more\na,b\n1,2\n', 'a,b'],
    ['day,a,b\n4/7/21,1;5,0;25\n', 'day,a,b'],
    ['% fat,% salt\nlow,high\nhigh,low\n', '% fat,% salt'],
  ])('of %j is %s', async (text, header) => {
    expect((await grid(text)).text.split('\n')[0]).toBe(header);
  });

  it.each([
    [
      'depth,temp\nm,degC\n1,2.5\n2,3.5\n',
      '1 row of what may be units under the header (--headers=1,2 ',
    ],
    ['TOA5,x\nn,v,t\nRN,V,C\n,Min,Avg\n1,2,3\n2,3,4\n', '(--headers=2,4 '],
    ['Staff list, May 2021\nname,town\nAna,Oslo\n', 'may be a title (--headers=2 if it is)'],
    ['day  low  high\n1\n2\n', '--format=fixed-width'],
    ['tow n\n1 2\n2 3\n', '--format=regex-csv'],
  ])('is in doubt in %j', async (text, note) => {
    expect((await grid(text)).notes).toContain(note);
  });

  it.each([
    'land,2019,2020\nA,1,2\n',
    'land,1/22/20,1/23/20\nA,1,2\n',
    'site,a,b\nA,nd,nd\nB,1,2\nC,3,4\n',
    'full name\nAda Byron\nAlan Turing\n',
  ])('is not in doubt in %j', async (text) => {
    expect((await grid(text)).notes).not.toMatch(/--headers|--format/);
  });
});

describe('the layout options', () => {
  it.each([
    ['t\na,b\n1,2\n', '--headers=2', 'a,b\n1,2'],
    ['#c\nt\na,b\n1,2\n', "--headers=2 --skip_rows='#'", 'a,b\n1,2'],
    ['t,t\nin,out\nC,C\n1,2\n', '--headers=1,3', 't in C,t out C\n1,2'],
    ['t,s\nt,u\n1,2\n', "--headers='[1,2]' --multiline_headers_joiner=_", 't,s_u\n1,2'],
    ['t,s\nt,u\n1,2\n', '--headers=1,2 --multiline_headers_duplicates', 't t,s u\n1,2'],
    ['1,2\n3,4\n', '--headers=0', 'field1,field2\n1,2\n3,4'],
    ['1,2\n3,4\n', '--headers=id,2021', 'id,2021\n1,2\n3,4'],
    ['a\n1\n2\n3\n4\n\n', '--skip_rows=2,-1', 'a\n2\n3'],
    ['a,b\nx,1\nTotal,1\n,\n\n , \n', '--skip_rows=-1', 'a,b\nx,1'],
    ['a,b\nx,1\n,\nSource: us,\n,\n', '--skip_rows=-1,-2', 'a,b\nx,1'],
    ['a,b\n,1\nx,2\n', `--skip_rows='[""]'`, 'a,b\nx,2'],
    ['a\nx1\ny\n', `--skip_rows='[{"type":"regex","value":"\\\\d$"}]'`, 'a\ny'],
    [
      'a,b\n,\n1,2\n',
      `--keep_blank_rows --skip_rows='{"type":"preset","value":"blank"}'`,
      'a,b\n1,2',
    ],
    ['a,b\n,\n1,2\n\n', '--keep_blank_rows', 'a,b\n,\n1,2'],
    ['a,b\n1,2\n3,4,5\n', '--limit_rows=1', 'a,b\n1,2'],
    ['a,b\n x , y\n', '--strip=false', 'a,b\n x , y'],
    ['a,,b\n1,2,3\n', '--ignore_blank_headers', 'a,b\n1,3'],
    ['a,b,c\n1,2,3\n', '--ignore_listed_headers=b', 'a,c\n1,3'],
    ['a,b,c\n1,2,3\n', '--pick_fields=b', 'b\n2'],
    ['a,a,a (1)\n1,2,3\n', '--deduplicate_headers', 'a (1)_2,a (2),a (1)\n1,2,3'],
    [
      'a,A\n1,2\n',
      '--deduplicate_headers --deduplicate_headers_case_sensitive=no --deduplicate_headers_format=_%s',
      'a_1,A_2\n1,2',
    ],
    ['__proto__,constructor\n1,2\n', '', '__proto__,constructor\n1,2'],
    ['a\n1\n""\n2\n', '', 'a\n1\n\n2'],
  ])('%j with %s', async (text, options, expected) => {
    expect((await grid(text, options)).text).toBe(expected);
  });

  it.each([
    ['a,b\n1,2\n\n , \n3,4\n', 'a,b\n1,2\n3,4', 'left out 2 blank rows, first on line 3'],
    ['a,b,,\n1,2,,\n', 'a,b\n1,2', 'left out 2 empty columns'],
    ['a,b\n1,2,\n', 'a,b\n1,2', 'empty cells past the last field in 1 row on line 2'],
    ['a,b\n1,\n,2,\n3,\n', 'a,b\n1,\n,2\n3,', 'line 3, where an extra delimiter may have shifted'],
    ['0\n1.5\n2.5\n', '0\n1.5\n2.5', 'took line 1 as the header'],
    ['7\nred\nblue\n', '7\nred\nblue', 'took line 1 as the header'],
    ['0\n1\n0\n', 'field1\n0\n1\n0', 'took line 1 as data'],
    ['a,b\n1,2\n3\n4\n', 'a,b\n1,2\n3,\n4,', 'padded 2 short rows, first on line 3'],
    ['a,b,a\n1,2,3\n', 'a (1),b,a (2)\n1,2,3', 'numbered the columns called "a"'],
    ['a,b\nx,2\nTotal,2\n', 'a,b\nx,2\nTotal,2', '"Total" looks like a footer'],
  ])('tells what it did to %j', async (text, expected, note) => {
    expect(await grid(text)).toEqual({ text: expected, notes: expect.stringContaining(note) });
  });

  it('says how to name a column that the header lacks', async () => {
    const text = 'a,b\nx,10,20\ny,30,40\n';
    await expect(grid(text)).rejects.toMatchObject({ hint: expect.stringMatching(/lacks a name/) });
    expect((await grid(text, '--skip_rows=1 --headers=n,a,b')).text).toBe(`n,${text.trim()}`);
  });

  it('refuses a repeated name on request, and a header row that is not there', async () => {
    await expect(grid('a,b,a\n1,2,3\n', '--deduplicate_headers=false')).rejects.toThrow(
      '"a" in columns 1 and 3',
    );
    await expect(grid('a,b\n1,2\n', '--headers=5')).rejects.toThrow('should be in row 5');
  });
});

describe('a grid', () => {
  it('keeps the type that all the cells of a column came with', () => {
    const rows = [
      ['n', 'mixed'],
      [1, 2],
      [null, 'nd'],
    ].map((cells, i) => ({ line: i + 1, cells }));
    const { resource, untyped } = readGrid(rows, {}, { note: () => undefined });
    expect([fieldsOf(resource), [...untyped]]).toEqual([['n:integer', 'mixed:string'], ['mixed']]);
  });

  it('makes the same of a block of bytes as of its rows one by one', () => {
    const units = [
      'a',
      'à',
      '\u00a0',
      ' ',
      ',',
      ',',
      '\n',
      '\n',
      '"',
      '#',
      'x'.repeat(70),
      '\na,b',
      '\nTotal',
    ];
    const options = fc.record<GridOptions>(
      {
        strip: fc.boolean(),
        emptyIsText: fc.boolean(),
        keep_blank_rows: fc.boolean(),
        limit_rows: fc.integer({ min: 199, max: 206 }),
        skip_rows: fc.subarray([203, -1, '#', '']),
      },
      { requiredKeys: [] },
    );
    // A run of ordinary rows must be long to reach the kernel.
    const unit = fc.constantFrom(...units, ...units, '\n3,4,'.repeat(16));
    const tail = fc.string({ unit, maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(tail, options, (text, given) => {
        const bytes = Buffer.from(`a,b,\n${'1,2,\n'.repeat(200)}${text}${' '.repeat(SLACK)}`);
        const splitter = new Splitter(syntaxOf(given, ','));
        splitter.split(bytes, bytes.length - SLACK, 'end');
        const run = (fill: (grid: Grid) => void) => {
          const seen: (string | BadRow)[] = [];
          const onBadRow = (row: BadRow) => seen.push(row) % 2 === 0;
          const made = new Grid(
            { ...given, headers: undefined, onBadRow },
            { note: (note) => seen.push(note) },
          );
          fill(made);
          return [rowsOf(made.finish().resource), seen];
        };
        const expected = run((plain) => [...splitter.block].forEach((row) => plain.add(row)));
        const blockwise = () => run((fast) => fast.addBlock(splitter.block));
        expect(bothWays(blockwise)).toEqual([expected, expected]);
      }),
      { numRuns: 100 },
    );
  });
});
