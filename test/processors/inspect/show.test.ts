import { describe, expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const TERMINAL = { screen: { width: 60, color: false } };
const numbers = (length: number) =>
  table(
    'long',
    ['n:integer'],
    Array.from({ length }, (_, i) => [i + 1]),
  );
const LONG = numbers(30);
const CASTS = table(
  'casts',
  ['site', 'temp:number'],
  [
    ['North', '2.5'],
    ['south ', { missing: 'bdl' }],
    ['\x1b[2J\nÉtang', '2.50'],
    ['North', null],
  ],
);
const DOCKS = table('docks', ['dock'], [['north pier']]);
const shownRows = (printed: string) => [...printed.matchAll(/^(\d+) /gm)].map(([, n]) => Number(n));
const range = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, i) => from + i);

describe('show', () => {
  it.each([
    ['show', range(1, 10), ['long has 30 rows; give a number or --all to see more']],
    ['show 0', [], []],
    ['show --all', range(1, 30), []],
    ['show 5-20', range(5, 20), []],
    ['show --rows=7', [7], []],
    ['show --rows=28-99', [28, 29, 30], []],
    ['show 2 --rows=10-', [10, 11], []],
    ['show 2 --last', [29, 30], []],
    ["show 2 --last '--where=n % 7 == 0'", [21, 28], []],
    ["show '--where=n > 20'", range(21, 30), []],
    ["show '--where={n} > 19'", range(20, 29), [expect.stringContaining('more rows match')]],
  ])('%s at a terminal', async (line, rows, notes) => {
    const result = await steps(LONG, line, TERMINAL);
    expect([shownRows(result.printed), result.notes]).toEqual([rows, notes]);
  });

  it('gives a pipe every row, under one header', async () => {
    const { printed } = await steps(numbers(10_050), 'show');
    expect(shownRows(printed)).toEqual(range(1, 10_050));
    expect(printed.match(/integer/g)).toHaveLength(1);
  });

  it('cuts a long text for a terminal only, and lets it widen no other line of a pipe', async () => {
    const long = 'x'.repeat(5000);
    const notes = table(
      't',
      ['note', 'id'],
      [
        [long, 'a'],
        ['short', 'b'],
      ],
    );
    const widths = async (overrides = {}) =>
      (await steps(notes, 'show', overrides)).printed.split('\n').map(({ length }) => length);
    expect(Math.max(...(await widths(TERMINAL)))).toBeLessThanOrEqual(60);
    expect((await widths()).filter((width) => width > 80)).toEqual([5008]);
  });

  it('tests no row after the last that it shows', async () => {
    const line = "'--where=10 / (5 - n) > 0'";
    expect(shownRows((await steps(LONG, `show 4 ${line}`)).printed)).toEqual([1, 2, 3, 4]);
    await expect(steps(LONG, `show 5 ${line}`)).rejects.toThrow(/long, row 5/);
  });

  it('writes the chosen rows and fields as data', async () => {
    const { output } = await steps(CASTS, 'show temp --rows=2-3', { format: 'json' });
    expect(output).toBe('[\n{"temp":null},\n{"temp":2.50}\n]\n');
  });

  it.each([
    ['show --rows=31', 'there is no row 31: long has 30 rows'],
    ['show --rows=0-3', 'expected row numbers'],
    ['show --rows=9-3', 'expected row numbers'],
    ['show m', 'no field "m"'],
  ])('refuses %s', (line, message) => expect(steps(LONG, line)).rejects.toThrow(message));
});

it.each(['show', 'show --record', 'search tang', 'frequency site', 'describe --brief', 'schema'])(
  '%s shows control characters as escapes',
  async (line) => {
    const odd = table('\x07', ['site', '\x1b]0;x'], [['\x1b[2J\nÉtang', '\u202e']]);
    for (const overrides of [{}, TERMINAL]) {
      const { printed } = await steps(odd, line, overrides);
      expect(printed).toContain('\\x1b[2J\\n');
      expect(printed.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
  },
);

describe('count', () => {
  it.each([
    ['text', '2\n'],
    ['csv', 'count\n2\n'],
    ['json', '{\n  "count": 2\n}\n'],
  ] as const)('as %s', async (format, text) => {
    const { printed, output } = await steps(CASTS, "count 'temp is None'", { format });
    expect(printed + output).toBe(text);
  });

  it('refuses a bare field, with a hint that counts its values', async () => {
    const { hint } = await steps(CASTS, 'count temp').catch((error) => error);
    expect((await steps(CASTS, /count '.*'/.exec(hint)[0])).printed).toBe('2\n');
  });

  it('says which of several resources it counted', async () => {
    const both = packageOf(CASTS, DOCKS);
    expect(await steps(both, 'count')).toMatchObject({
      printed: '1\n',
      notes: ['looking at docks; --resource chooses among the others: "casts"'],
    });
    expect(await steps(both, 'count --resource=casts')).toMatchObject({
      printed: '4\n',
      notes: [],
    });
  });
});

describe('frequency', () => {
  it('counts equal values as one, and all nulls as one', async () => {
    const { output } = await steps(packageOf(CASTS, DOCKS), 'frequency temp', { format: 'csv' });
    expect(output).toBe('temp,count,percent\n2.5,2,50.00\n,2,50.00\n');
  });

  it('counts combinations, and leaves a field named count its name', async () => {
    const rows = [
      ['a', 1],
      ['b', 1],
      ['b', 1],
    ];
    const input = table('t', ['k', 'count:integer'], rows);
    const { output } = await steps(input, 'frequency k count', { format: 'csv' });
    expect(output).toBe('k,count,count_,percent\nb,1,2,66.67\na,1,1,33.33\n');
  });

  it('shows stray spaces, and says how many values a terminal did not get', async () => {
    expect((await steps(CASTS, 'frequency site')).printed).toContain('"south "');
    expect((await steps(LONG, 'frequency n', TERMINAL)).notes).toEqual([
      'and 10 more values; --all shows every one',
    ]);
    expect((await steps(numbers(0), 'frequency n')).printed).toMatch(/^n +count +percent\n/);
  });
});

describe('search', () => {
  it.each([
    ['search NORTH', [1, 4]],
    ['search NORTH --case_sensitive', []],
    ['search étang', [3]],
    ['search bdl', [2]],
    ['search .50', [3]],
    ['search 2.5 site', []],
    ['search thsou', []],
    ['search north --limit=1', [1]],
    ["search '^s.*h $' --regex", [2]],
  ])('%s', async (line, rows) => {
    expect(shownRows((await steps(CASTS, line)).printed)).toEqual(rows);
  });

  it('gives a pipe every match, and a terminal twenty', async () => {
    const many = numbers(200);
    expect(shownRows((await steps(many, 'search 1')).printed)).toHaveLength(119);
    const { printed, notes } = await steps(many, 'search 1', TERMINAL);
    expect([shownRows(printed).length, notes.length]).toEqual([20, 1]);
  });

  it('looks in every resource, but writes only one as data', async () => {
    const both = packageOf(CASTS, DOCKS);
    expect((await steps(both, 'search north')).printed).toMatch(/^casts:\n[^]*\ndocks:\n/);
    expect((await steps(both, 'search bdl', { format: 'csv' })).output).toMatch(/^site,temp\n/);
    await expect(steps(both, 'search north', { format: 'csv' })).rejects.toThrow('several have');
  });
});

it('schema and describe give a row of data for each field', async () => {
  const [both, csv] = [packageOf(CASTS, DOCKS), { format: 'csv' } as const];
  expect((await steps(both, 'schema temp dock', csv)).output).toBe(
    'resource,field,type,nulls,example,properties\ncasts,temp,number,2,2.5,\ndocks,dock,string,0,north pier,\n',
  );
  expect((await steps(LONG, 'describe --brief', csv)).output).toContain(
    '\nn,integer,30,0,30,1,30,15.5,15.5,,\n',
  );
});
