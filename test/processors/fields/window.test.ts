import { describe, expect, it } from 'vitest';
import { agreesWithDuckDb, randomTable } from '../../support/duckdb-oracle.js';
import { steps } from '../../support/steps.js';
import { type Cell, table } from '../../support/tables.js';

describe('against DuckDB', () => {
  const t = randomTable('t', ['site', 'day:date', 'n:integer', 'x:number'], { site: ['a', 'b'] });
  const over = (order: string, rows = '') => `OVER (PARTITION BY site ORDER BY ${order} ${rows})`;
  const w = (rows = '') => over('day NULLS FIRST, i', rows);
  const STATISTICS = {
    sum: 'sum',
    mean: 'avg',
    min: 'min',
    max: 'max',
    count: 'count',
    std: 'stddev_samp',
    var: 'var_samp',
  };
  const framed = (call: (name: string) => string, rows: string) =>
    Object.entries(STATISTICS).map(([name, sql]) => [
      call(name),
      `${sql}(x) ${w(`ROWS ${rows} PRECEDING`)}`,
    ]);

  const FAMILIES: Record<string, string[][]> = {
    shifts: [
      ['lag:x', `lag(x) ${w()}`],
      ['lead:day:2', `lead(day, 2) ${w()}`],
      ['diff:x', `x - lag(x) ${w()}`],
      ['diff:n:2', `n - lag(n, 2) ${w()}`],
      ['diff:day', `day - lag(day) ${w()}`],
    ],
    ranks: [
      ['row_number', `row_number() ${w()}`],
      ['rank', `rank() ${over('day NULLS FIRST')}`],
      ['dense_rank', `dense_rank() ${over('day NULLS FIRST')}`],
      ['rank:x:desc', `if(x IS NULL, NULL, rank() ${over('x DESC NULLS LAST')})`],
      ['dense_rank:x', `if(x IS NULL, NULL, dense_rank() ${over('x NULLS LAST')})`],
    ],
    'running statistics': [
      ...framed((name) => `cum${name}:x`, 'UNBOUNDED'),
      ['cumsum:n', `sum(n) ${w('ROWS UNBOUNDED PRECEDING')}`],
    ],
    'rolling statistics': [
      ...framed((name) => `rolling_${name}:x:3`, '2'),
      ['rolling_median:x:4', `median(x::DOUBLE) ${w('ROWS 3 PRECEDING')}`],
      ['rolling_sum:n:1', 'n'],
    ],
    aggregates: [
      ['count', 'count(*) OVER (PARTITION BY site)'],
      ['mean:x', 'avg(x) OVER (PARTITION BY site)'],
      ['p90:n', 'quantile_cont(n, 0.9) OVER (PARTITION BY site)'],
      [
        'first:x',
        `first(x IGNORE NULLS) ${w('ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING')}`,
      ],
    ],
  };

  it.each(Object.entries(FAMILIES))('%s', (_, calls) =>
    agreesWithDuckDb(
      [t],
      `window ${calls.map(([call]) => call).join(' ')} --by=site --order=day`,
      `SELECT site, day, n, x, ${calls.map(([, sql], i) => `${sql} AS c${i}`)} FROM t ORDER BY i`,
    ),
  );
});

const column = (field: string, ...cells: Cell[]) =>
  table(
    't',
    [field],
    cells.map((cell) => [cell]),
  );
const added = async (input: ReturnType<typeof table>, args: string) =>
  (await steps(input, `window ${args}`)).rows.map((row) => row.at(-1));

it('moves a cell with its text and its marker', async () => {
  const input = column('x:number', '1.10', { missing: 'bdl' }, '3');
  expect(await added(input, 'lag:x')).toEqual([null, '1.10', { missing: 'bdl' }]);
  expect(await added(input, 'cummin:x')).toEqual(['1.10', '1.10', '1.10']);
});

it('keeps every digit of whole numbers', async () => {
  const input = column('n:integer', '1'.repeat(40), 1);
  expect((await added(input, 'cumsum:n'))[1]).toBe(`${'1'.repeat(39)}2`);
  expect((await added(input, 'diff:n'))[1]).toBe(`-${'1'.repeat(39)}0`);
});

it('lets an infinite value leave a rolling frame, and skips NaN with a note', async () => {
  const input = column('x:number', 'INF', '1.5', 'NaN', '2', '3');
  const { rows, notes } = await steps(input, 'window rolling_sum:x:2');
  expect(rows.map((row) => row[1])).toEqual(['INF', 'INF', '1.5', '2', '5']);
  expect(notes[0]).toBe('t: skipped 1 NaN in "x", as nulls are skipped');
  expect(await added(input, 'rolling_avg:x:2 --min_values=2')).toEqual([
    null,
    'INF',
    null,
    null,
    '2.5',
  ]);
});

it('gives the time between moments as a duration', async () => {
  const input = column('at:datetime', '2020-01-01T23:00:00Z', '2020-01-02T02:30:00.5+02:00');
  expect(await added(input, 'diff:at')).toEqual([null, 'PT1H30M0.5S']);
});

it('takes a whole name before a number of rows, and says when it replaces a field', async () => {
  const { rows, notes } = await steps(column('t:2:integer', 1, 2), `window '{"t:2": "lag:t:2"}'`);
  expect(rows).toEqual([[null], ['1']]);
  expect(notes[1]).toBe('t: replaced the cells of "t:2"');
});

it.each([
  ['lagg:x', 'there is no window function "lagg"'],
  ['=', 'expected NEW=FUNCTION:FIELD'],
  ['lag', 'lag needs a field'],
  ['lag:y', 't has no field "y"'],
  ['lag:x:0', 'from 1 up, got 0'],
  ['rolling_mean:x', 'rolling_mean needs a number of rows'],
  ['cumsum:x:3', 'cumsum takes no number of rows'],
  ['rank', 'rank needs something to rank by'],
  ['lag:x lag:x:2', 'two fields named "x_lag"'],
  ['diff:word', 'diff needs numbers, dates or times'],
  ['cumsum:word', 'sum needs numbers'],
  ['cummax:digits', 'max needs numbers, but "digits" is text'],
  ['diff:x', 't, row 2, field "x": "high" is not a number'],
  ['cumsum:x --order=word:desc', 't, row 2, field "x": "high" is not a number'],
])('refuses window %s', async (args, message) => {
  const input = table(
    't',
    ['x:number', 'word', 'digits'],
    [
      [1, 'a', 100],
      ['high', 'b', 25],
    ],
  );
  await expect(steps(input, `window ${args}`)).rejects.toThrow(message);
});
