import { describe, expect, it } from 'vitest';
import type { DfsError } from '../../../src/base/errors.js';
import { steps } from '../../support/steps.js';
import { type Cell, table } from '../../support/tables.js';

const one = (field: string, ...cells: Cell[]) =>
  table(
    't',
    [field],
    cells.map((cell) => [cell]),
  );
const [nd, bdl] = [{ missing: 'nd' }, { missing: 'bdl' }];

describe('NaN', () => {
  const temps = one('x:number', 'NaN', '9.8', '10.2', 'nan', null, '11.5', 'NaN');

  it('is skipped by every aggregate, and counted once', async () => {
    const names = ['sum', 'avg', 'median', 'min', 'max', 'first', 'last', 'count', 'set'];
    const { rows, notes } = await steps(temps, `aggregate ${names.map((n) => `${n}:x`).join(' ')}`);
    expect(rows).toEqual([
      ['31.5', '10.5', '10.2', '9.8', '11.5', '9.8', '11.5', '3', '[9.8, 10.2, 11.5]'],
    ]);
    expect(notes).toEqual(['t: skipped 3 NaN in "x", as nulls are skipped']);
  });

  it('leaves a null where a group has nothing else', async () => {
    const { rows } = await steps(one('x:number', 'NaN', 'NaN'), 'aggregate sum:x max:x count:x');
    expect(rows).toEqual([[null, { missing: 'NaN' }, '0']]);
  });

  it('is copied by a pivot that only moves cells', async () => {
    const long = table(
      't',
      ['k', 'x:number'],
      [
        ['a', 'NaN'],
        ['b', 1],
      ],
    );
    const { rows, notes } = await steps(long, 'pivot --names=k --values=x');
    expect([rows, notes]).toEqual([[['NaN', '1']], []]);
  });
});

describe('durations', () => {
  it('add up exactly, and have a mean and a median', async () => {
    const away = one('d:duration', 'PT0.1S', 'PT0.2S', null, 'P1DT13H', 'PT11H');
    const { rows, fields } = await steps(away, 'aggregate sum:d avg:d median:d max:d');
    expect(rows).toEqual([['P2DT0.3S', 'PT12H0.075S', 'PT5H30M0.1S', 'P1DT13H']]);
    expect(fields.every((field) => field.endsWith(':duration'))).toBe(true);
  });

  it('keep months apart from days', async () => {
    const sum = (...cells: Cell[]) => steps(one('d:duration', ...cells), 'aggregate sum:d');
    expect((await sum('P1Y', 'P1M2D')).rows).toEqual([['P13M2D']]);
    await expect(sum('P1M', '-P1D')).rejects.toThrow('a month has no fixed length');
  });
});

describe('text that is mostly numbers', () => {
  const sales = one('sales', 10, 'NA', 100, 25);

  it.each(['sum', 'avg', 'median', 'min', 'max'])('is refused by %s', async (name) => {
    await expect(steps(sales, `aggregate ${name}:sales`)).rejects.toThrow(
      `t: ${name} needs numbers, but "sales" is text; it holds numbers but for 1 cell: "NA" in row 2`,
    );
  });

  it.each([
    [[10, 'NA', 100, 25], '135'],
    [[10, 100, 25], '135'],
    [[10, 'not taken', 'a,b', "it's", 100, 25], '135'],
    [[1, '#DIV/0!', '-', 2], '3'],
  ])('gets a hint that works for %j', async (cells, total) => {
    const data = one('net sales', ...cells);
    const line = "aggregate 'sum:net sales'";
    const error = (await steps(data, line).catch((e: unknown) => e)) as DfsError;
    const fix = /set_type .*/.exec(error.hint ?? '')?.[0] ?? '';
    expect((await steps(data, [fix, line])).rows).toEqual([[total]]);
  });

  it('is never told to drop a bound as missing', async () => {
    await expect(steps(one('x', 1, '<0.05'), 'aggregate sum:x')).rejects.toMatchObject({
      hint: expect.stringMatching(/^Move the bounds .* extract_nonnumeric/),
    });
  });

  it('has a largest value if it is codes of one width, but no sum', async () => {
    const zips = one('zip', '00501', '10001');
    expect((await steps(zips, 'aggregate max:zip')).rows).toEqual([['10001']]);
    expect((await steps(zips, 'sort_rows zip')).notes).toEqual([]);
    await expect(steps(zips, 'aggregate sum:zip')).rejects.toThrow('holds only numbers');
  });

  it('is sorted as text, with a note', async () => {
    const { rows, notes } = await steps(sales, 'sort_rows sales');
    expect(rows.flat()).toEqual(['10', '100', '25', 'NA']);
    expect(notes).toEqual([
      expect.stringMatching(/sorted as text.*"NA" in row 2.*--missing_values=NA/),
    ]);
  });
});

describe('nulls with different markers', () => {
  const data = table(
    't',
    ['k', 'v:integer'],
    [
      ['A', 1],
      [nd, 2],
      [bdl, 3],
      [null, 4],
    ],
  );

  it.each(['aggregate --by=k sum:v', 'join_with_self t k k v=sum'])(
    'are one group without a marker in %s',
    async (line) => {
      const { rows, notes } = await steps(data, line);
      expect(rows).toEqual([
        ['A', '1'],
        [null, '9'],
      ]);
      expect(notes).toEqual([
        't: "k" is left empty in 1 group whose nulls mix the markers "nd", "bdl", ""',
      ]);
    },
  );

  it('keep the marker in each group where they agree', async () => {
    const values = table(
      't',
      ['k', 'v:number'],
      [
        ['a', nd],
        ['a', nd],
        ['b', nd],
        ['b', bdl],
        ['c', bdl],
        ['c', 1],
      ],
    );
    const { rows } = await steps(values, 'aggregate --by=k max:v');
    expect(rows).toEqual([
      ['a', nd],
      ['b', null],
      ['c', '1'],
    ]);
  });
});
