import { describe, expect, it } from 'vitest';
import { grid } from '../../support/grid.js';

const NUMBERS = 'nm,abs\n400,0.12\n401,0.13\n402,0.15';

describe('what stands above the table', () => {
  it.each([
    ['a title with more commas than the table', 'Exported by the lab, Monday, March 4 2024\n'],
    ['a title with as many commas', 'Lab export, March 2024\n'],
    ['a title with a date and no spaces', 'Scan,2024-03-04,final\n'],
    [
      'several titles',
      'Spectra\nMade by Ana Lund, Oslo, 2024\n\nLamp on, lid shut, no filter, run 4\n',
    ],
    ['300 empty lines', '\n'.repeat(300)],
    ['300 rows of empty cells', ',\n'.repeat(300)],
    ['300 lines of settings', 'gain: high\n'.repeat(300)],
  ])('passes over %s', async (_, above) => {
    expect((await grid(above + NUMBERS)).text).toBe(NUMBERS);
  });

  it('passes over more settings than the table has rows', async () => {
    const table = 'nm,abs,err\n400,0.12,0.5\n401,0.13,0.5';
    expect((await grid('gain,high\nlamp,2\n'.repeat(150) + table)).text).toBe(table);
  });

  it('passes over a title with commas above a table of words', async () => {
    const table = 'name,town\nAna,Oslo\nBo,Cork';
    expect((await grid(`Staff list, north office, spring\n${table}`)).text).toBe(table);
  });

  it('passes over a title above sparse rows', async () => {
    const table = 'guide,day,guest\nAna,Mon,Lund\n,,Berg\n,,Holm\nBo,Tue,Dahl\n,,Moe\n,,Vik';
    const { text, notes } = await grid(`Visits,,\n${table}`);
    expect([text, notes]).toEqual([table, expect.stringContaining('took line 2 as the header')]);
  });

  it.each([
    'depth,temp,remark\nm,degC\n1,2.5\n2,3.5',
    'name, town\nAna,Oslo\nBo,Cork',
    'site,reading of the day in full,flag\nA,nd\nB,1\nC,2',
    'a,b,,\nx,,,\ny,,,\np,q,r,s\nz,,,\nw,,,',
  ])('keeps the first line of %j as the header', async (text) => {
    expect((await grid(text)).notes).not.toContain('above it');
  });

  it('tells how to load a table that it left out', async () => {
    const text = 'run,gain\n1,2\n2,4\n\nnm,abs,err\n1,2,3\n4,5,6\n7,8,9\n2,3,4';
    expect((await grid(text)).notes).toContain('another table (--headers=1 --limit_rows=2)');
    expect((await grid(text, '--headers=1 --limit_rows=2')).text).toBe('run,gain\n1,2\n2,4');
  });
});

describe('a table without a header', () => {
  it.each([
    ['', '0,0\n0.5,0.02\n1,0.07'],
    ['', '1,2\n3,4'],
    ['', '22,19,20\n27,19,16'],
    ['', '1850,0.25\n1851,0.5'],
    ['', '2021-01-01,A,3\n2021-01-02,B,6'],
    ['', 'north,4\nnorth,6'],
    ['', '2021-01-01,01:00:00,NaN\n2021-01-01,02:00:00,4.5'],
    ['# gauge 14\n', '1,2\n3,4'],
    ['Gauge 14\n', '1.5,2.5\n3.5,4.5'],
  ])('keeps its first row: %j, %j', async (above, rows) => {
    const { text, notes } = await grid(above + rows);
    expect(text).toMatch(/^field1,field2/);
    expect(text.slice(text.indexOf('\n') + 1)).toBe(rows);
    expect(notes).toContain(`--headers=${above === '' ? 1 : 2} if it is the header`);
  });

  it.each(['400,410,420\n0.5,0.25,0.75', '0,1\n5,3', 'site,10,20\nA,3,4', ',1,2\n1,5,6'])(
    'takes numbers that may be names as the header, with a note: %j',
    async (text) => {
      expect((await grid(text)).notes).toContain('though it looks like data (--headers=0');
    },
  );

  it('refuses a row that is longer than the first', async () => {
    await expect(grid('1,1\n2,2\n3,3,5\n4,4')).rejects.toThrow('line 3: the row has 3 cells');
  });
});

describe('a header that is one cell short', () => {
  it.each([
    'ctrl\ttreated\ngA\t1.5\t14\ngB\t3.5\t8',
    '"ctrl","treated"\n"gA",1.5,14\n"gB",3.5,8',
    'ctrl,treated\ngA,1.5,14\ngB,3.5,8',
  ])('has row names under it in %j', async (text) => {
    expect(await grid(text)).toEqual({
      text: 'field1,ctrl,treated\ngA,1.5,14\ngB,3.5,8',
      notes: expect.stringContaining('took the first column as row names'),
    });
  });

  it.each([
    ['decimal commas', 'item,price\nbolt,2,50\nnut,3,75'],
    ['commas in names', 'name,age\nSmith, Jo,4\nDoe, Al,5'],
    ['a first cell that repeats', 'a\tb\nx\t1\t2\nx\t3\t4'],
    ['only some long rows', 'a\tb\nx\t1\t2\ny\t3'],
    ['one column of decimal commas', 'depth\n1,5\n2,5'],
  ])('is an error with %s', async (_, text) => {
    await expect(grid(text)).rejects.toThrow('line 2: the row has');
  });
});

describe('a header of several rows', () => {
  it.each([
    ['wet,,dry,\nx,y,x,y\n1,2,3,4', 'wet x,wet y,dry x,dry y\n1,2,3,4'],
    ['day,fare,,sum\n,air,rail,\n1,2,3,5', 'day,fare air,fare rail,sum\n1,2,3,5'],
  ])('is joined in %j', async (text, table) => {
    expect(await grid(text)).toEqual({
      text: table,
      notes: 'a.csv: took lines 1 to 2 as the header (--headers)',
    });
  });

  it('never takes in a row of markers', async () => {
    expect((await grid('site,ph,\nA,nd,nd\nB,1,2\nC,3,4')).text).toContain('\nA,nd,nd');
  });
});
