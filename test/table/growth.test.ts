import { afterEach, describe, expect, it, vi } from 'vitest';
import { checkGrowth } from '../../src/table/growth.js';
import { steps } from '../support/steps.js';
import { packageOf, table } from '../support/tables.js';

const range = (length: number) => Array.from({ length }, (_, i) => i);
const names = (prefix: string, length: number) => range(length).map((i) => prefix + i);
const diagonal = (rows: number) =>
  table(
    't',
    ['id', 'site', 'v'],
    range(rows).map((i) => [i, `s${i}`, i]),
  );

afterEach(() => vi.unstubAllEnvs());

it('allows 50 million cells, or 100 for each cell of the input', () => {
  const check = (rowCount: number, rows: number) => () =>
    checkGrowth([{ ...table('t', ['a'], []), rowCount }], { rows, fields: 1 }, '');
  expect(check(1, 50_000_000)).not.toThrow();
  expect(check(1, 50_000_001)).toThrow('the limit is 50,000,000 cells');
  expect(check(600_000, 60_000_000)).not.toThrow();
  expect(check(600_000, 60_000_001)).toThrow('the limit is 60,000,000 cells');
});

it('refuses a pivot on a unique field just past the limit, and names the slip', async () => {
  await expect(steps(diagonal(7071), 'pivot id v')).rejects.toMatchObject({
    message: expect.stringContaining('7,071 rows of 7,072 fields'),
    hint: expect.stringContaining('Each value of "id" becomes a field'),
  });
});

it('refuses a DFS_MAX_CELLS that is not a whole number', async () => {
  vi.stubEnv('DFS_MAX_CELLS', 'lots');
  await expect(steps(diagonal(2), 'pivot id v')).rejects.toThrow('DFS_MAX_CELLS is "lots"');
});

it('refuses a join without a condition before it sorts the rows', async () => {
  const query = "sql 'select * from t x, t y order by abs(length(x.v));'";
  await expect(steps(diagonal(30_000), query)).rejects.toThrow('over 8,333,333 rows of 6 fields');
});

it('refuses a PIVOT in SQL on a unique field, and names the slip', async () => {
  await expect(steps(diagonal(7072), "sql 'pivot t on id using max(v)'")).rejects.toMatchObject({
    message: expect.stringContaining('7,072 rows of over 7,070 fields'),
    hint: expect.stringContaining('ON may name an id'),
  });
});

it('runs a PIVOT whose new fields the query picks by name', async () => {
  const query = "sql 'select id, s1 from (pivot t on site using max(v))'";
  expect((await steps(diagonal(3), query)).last.rowCount).toBe(3);
});

it.each([
  'order by x.v limit 4',
  'where x.v in (select v from t order by v)',
  'order by x.v -- order by',
])('runs a small join that ends in %s', async (ending) => {
  const query = `sql 'select x.v from t x, t y ${ending}'`;
  expect((await steps(diagonal(2), query)).last.rowCount).toBe(4);
});

describe('with DFS_MAX_CELLS', () => {
  const keyed = (name: string, rows: number) =>
    table(
      name,
      ['k', name],
      range(rows).map(() => ['x', 'abcdef']),
    );
  const wide = (fields: string[]) => table('w', fields, [fields.map(() => 'x')]);

  it.each([
    ['pivot id v', diagonal(400), 400 * 401],
    [`unpivot 'm\\d+'`, wide([...names('k', 250), ...names('m', 250)]), 250 * 252],
    ['concatenate', packageOf(...names('r', 120).map((n) => table(n, [n], [[1]]))), 120 * 120],
    [
      `join w k b k '{"*":{}}'`,
      packageOf(wide(['k', ...names('f', 500)]), keyed('b', 500)),
      500 * 502,
    ],
    [
      `join a k b k '{"a":{"aggregate":"array"}}'`,
      packageOf(keyed('a', 500), keyed('b', 500)),
      500 * 500,
    ],
    ["sql 'select a, b from a, b'", packageOf(keyed('a', 300), keyed('b', 300)), 300 * 300 * 2],
    ["sql 'pivot t on id using max(v)'", diagonal(400), 400 * 400],
    ["sql 'from range(5000)'", diagonal(2), 5000],
    ["sql 'select id, unnest(range(2000)) from t'", diagonal(2), 2 * 2000 * 2],
    ["sql 'from t, generate_series(1, 500)'", diagonal(2), 2 * 500 * 4],
  ])('%s may make that many cells and no more', async (line, input, cells) => {
    vi.stubEnv('DFS_MAX_CELLS', String(cells - 1));
    await expect(steps(input, line)).rejects.toMatchObject({ code: 'result-too-large' });
    vi.stubEnv('DFS_MAX_CELLS', String(cells));
    expect((await steps(input, line)).last.rowCount).toBeGreaterThan(100);
  });
});
