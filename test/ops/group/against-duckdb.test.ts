import { expect, it } from 'vitest';
import { agreesWithDuckDb, randomTable } from '../../support/duckdb-oracle.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const t = randomTable('t', ['site', 'n:integer', 'x:number']);
const numbered = (order: string) => `row_number() OVER (PARTITION BY site, x ORDER BY ${order})`;

it.each([
  [
    'aggregate std:x var:n p90:x p12.5:n median:x nunique:x --by=site',
    `SELECT site, stddev_samp(x), var_samp(n), quantile_cont(x::DOUBLE, 0.9), quantile_cont(n, 0.125),
     median(x::DOUBLE), count(DISTINCT x) FROM t GROUP BY site ORDER BY min(i)`,
  ],
  [
    'aggregate mode:x --by=site',
    `SELECT site, first(x ORDER BY x IS NULL, times DESC, i)
     FROM (SELECT *, count(*) OVER (PARTITION BY site, x) times FROM t) GROUP BY site ORDER BY min(i)`,
  ],
  ['head 2 --by=site,x', `SELECT site, n, x FROM t QUALIFY ${numbered('i')} <= 2 ORDER BY i`],
  ['tail 2 --by=site,x', `SELECT site, n, x FROM t QUALIFY ${numbered('-i')} <= 2 ORDER BY i`],
  [
    'deduplicate --key=site,x --keep=last',
    `SELECT site, n, x FROM t QUALIFY ${numbered('-i')} = 1 ORDER BY i`,
  ],
  [
    'deduplicate --key=site,x --keep=none',
    'SELECT site, n, x FROM t QUALIFY count(*) OVER (PARTITION BY site, x) = 1 ORDER BY i',
  ],
])('%s agrees with DuckDB', (line, query) => agreesWithDuckDb([t], line, query));

it('sample --by keeps as many of each group as DuckDB counts', () =>
  agreesWithDuckDb(
    [t],
    ['sample 2 --by=site', 'aggregate --by=site', 'sort_rows site'],
    'SELECT site, least(count(*), 2) FROM t GROUP BY site ORDER BY site NULLS FIRST',
  ));

it('keeps every digit in a variance, where doubles would lose it', async () => {
  const rows = ['1000000000000000.1', '1000000000000000.2', '1000000000000000.3'].map((x) => [x]);
  const result = await steps(table('t', ['x:number'], rows), 'aggregate var:x std:x');
  expect(result.rows).toEqual([['0.01', '0.1']]);
});

it('takes a field named like a new aggregate before the aggregate', async () => {
  const trips = table(
    't',
    ['mode', 'std:integer'],
    [
      ['bus', 1],
      ['bus', 3],
    ],
  );
  expect((await steps(trips, 'aggregate how=mode')).rows).toEqual([['bus']]);
  expect((await steps(trips, 'aggregate std=var')).rows).toEqual([['2']]);
});

it('interpolates durations', async () => {
  const waits = table('t', ['wait:duration'], [['PT10M'], ['PT20M']]);
  expect((await steps(waits, 'aggregate p90:wait')).rows).toEqual([['PT19M']]);
});
