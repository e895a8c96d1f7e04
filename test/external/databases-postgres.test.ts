import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { databaseAt, type TestDatabase } from '../support/database.js';
import { startPostgres } from '../support/database-servers.js';
import { sandbox } from '../support/sandbox.js';
import { table } from '../support/tables.js';

let server: Awaited<ReturnType<typeof startPostgres>>;
let db: TestDatabase;

const cell = (type: string, text: string) => table('a', [`x:${type}`], [[text]]);

beforeAll(async () => void (server = await startPostgres()), 120_000);
afterAll(() => server?.stop());
beforeEach(async () => {
  sandbox();
  db = await server.empty();
});

describe('with a search path of two schemas', () => {
  let staged: TestDatabase;
  beforeEach(async () => {
    await db.run('CREATE SCHEMA lab', 'CREATE TABLE public.t AS SELECT 42 AS x');
    staged = databaseAt(`${db.url}?options=-csearch_path%3Dlab,public`);
  });

  it('rewrites in the first, and leaves the table of the second', async () => {
    const { notes } = await staged.dump(cell('integer', '1'), 't --indexes=x');
    expect(notes).toEqual(['made the table "lab.t", and left "public.t" as it was']);
    expect((await staged.dump(cell('integer', '2'))).notes).toEqual([]);
    expect([await db.rows('lab.t'), await db.rows('public.t')]).toEqual([[['2']], [['42']]]);
  });

  it.each(['append', 'update --update_keys=x'])('finds the table for --mode=%s', async (mode) => {
    await staged.dump(cell('integer', '1'), `t --mode=${mode}`);
    expect([await db.tables(), await db.rows()]).toEqual([['t'], [['1'], ['42']]]);
  });

  it('keeps to the table it found when the same write makes one that hides it', async () => {
    const tables = {
      t: { 'resource-name': 'a', mode: 'append' },
      'lab.t': { 'resource-name': 'a' },
    };
    await staged.dump(cell('integer', '1'), `'${JSON.stringify(tables)}'`);
    expect([await db.rows('lab.t'), await db.rows()]).toEqual([[['1']], [['1'], ['42']]]);
  });

  it('refuses two names for one table, and a path without a schema', async () => {
    const twice = db.dump(cell('integer', '1'), `'{"t": {}, "public.t": {}}' --resource=a`);
    await expect(twice).rejects.toThrow('"t" and "public.t" are the same table');
    const lost = databaseAt(`${db.url}?options=-csearch_path%3Dnone`);
    await expect(lost.dump(cell('integer', '1'))).rejects.toThrow('has no schema');
    expect(await db.rows()).toEqual([['42']]);
  });
});

it.each([
  // The column, the field's type, a value that fits, how it then loads, and one that does not fit.
  ['money', 'number', '1234.5', '$1,234.50', '1.005'],
  ['money', 'string', '$1,234.50', '$1,234.50', '$1,234.505'],
  ['money[]', 'string', '{1234.5}', '{"$1,234.50"}', '{1.005}'],
  ['price', 'number', '1.5', '1.50', '1.005'],
  ['price[]', 'string', '{1.5,NULL}', '{1.50,NULL}', '{1.01,1.005}'],
  ['numeric(5,-2)', 'number', '1200', '1200', '1250'],
  ['real[]', 'string', '{0.1,1.5e3}', '{0.1,1500}', '{16777217}'],
  ['pair', 'string', '(1.5,1.005)', '(1.50,1.005)', '(1.005,1.005)'],
  ['prices', 'string', '[1,2.5)', '[1.00,2.50)', '[1,2.555)'],
  ['point', 'string', '1.50, 2', '(1.5,2)', '(0.12345678901234567890,2)'],
  ['timetz(1)', 'time', '16:05:30.5+02:00', '16:05:30.5+02:00', '16:05:30.55+02:00'],
  [
    'timestamp(0)[]',
    'string',
    '{2021-07-04}',
    '{"2021-07-04 00:00:00"}',
    '{2021-07-04 12:00:00.6}',
  ],
  ['timestamp[]', 'string', '{2021-07-04}', '{"2021-07-04 00:00:00"}', '{2021-07-04 12:00+02}'],
  [
    'daterange',
    'string',
    '[2021-07-04,2021-07-05]',
    '[2021-07-04,2021-07-06)',
    '[2021-07-04 12:00,)',
  ],
  ['name', 'string', 'a', 'a', 'é'.repeat(32)],
  ['"char"', 'string', 'a', 'a', 'ab'],
  ['interval', 'duration', '-P1Y2M3DT4H5M6.000007S', '-P1Y2M3DT4H5M6.000007S', 'PT0.0000001S'],
  ['interval', 'duration', 'P1.5Y', 'P1Y6M', 'P0.5M'],
  ['interval', 'duration', '-P1.5W', '-P10DT12H', 'P3000000000D'],
  ['interval', 'string', 'P1M-1D', 'P1M-1D', '0.1 mon'],
  ['interval(0)', 'string', '90 min', 'PT1H30M', '00:00:01.5'],
  ['interval second(1)', 'duration', '-PT0.5S', '-PT0.5S', 'PT0.55S'],
  ['interval day to hour', 'duration', 'PT120M', 'PT2H', 'PT90M'],
  ['interval year', 'duration', 'P24M', 'P2Y', 'P13M'],
])(
  'lets a column of %s take the %s %s, and round nothing',
  async (column, type, fit, loaded, unfit) => {
    await db.run(
      'CREATE DOMAIN cents AS numeric(5,2)',
      'CREATE DOMAIN price AS cents',
      'CREATE TYPE pair AS (a price, b numeric)',
      'CREATE TYPE prices AS RANGE (subtype = price)',
      `CREATE TABLE t (n integer, x ${column})`,
    );
    const rows = (...cells: (string | null)[]) =>
      table(
        'a',
        ['n:integer', `x:${type}`],
        cells.map((each, n) => [n, each]),
      );
    for (const mode of ['append', 'update --update_keys=n']) {
      await expect(db.dump(rows(fit, null, unfit), `t --mode=${mode}`)).rejects.toThrow(
        /row 3, field "x": .* cannot keep/,
      );
    }
    await db.dump(rows(fit), 't --mode=append');
    expect(await db.rows()).toEqual([['0', loaded]]);
  },
);

it('makes an interval column of durations, or text where that would round', async () => {
  const typeOfX = async () => (await db.query('SELECT pg_typeof(x)::text FROM t')).rows[0][0];
  await db.dump(cell('duration', '-P1D'));
  expect(await typeOfX()).toBe('interval');
  expect((await db.query("SELECT x = interval '-1 day' FROM t")).rows).toEqual([['true']]);
  await db.dump(cell('duration', 'P0.5M'));
  expect([await typeOfX(), await db.rows()]).toEqual(['text', [['P0.5M']]]);
});

it('guesses a type for text only', async () => {
  const query = "SELECT 1.125 AS a, '1,5'::text AS b, point(1, 125) AS c";
  expect(await db.query(query, '--infer_strategy=full')).toMatchObject({
    fields: ['a:number', 'b:number', 'c:string'],
    rows: [['1.125', '1.5', '(1,125)']],
  });
});

it.each([
  ["'1.10'::numeric", 'number', '1.10'],
  ["'-Infinity'::float8", 'number', '-INF'],
  ['0.1::float8 + 0.2', 'number', '0.30000000000000004'],
  ["'infinity'::date", 'string', 'infinity'],
  ["'2021-07-04 12:00+02'::timestamptz", 'datetime', '2021-07-04T10:00:00Z'],
  ["'12:00+02'::timetz", 'time', '12:00:00+02:00'],
  ["'1 day 90 min'::interval", 'duration', 'P1DT1H30M'],
  ["'-1 day -90 min'::interval", 'duration', '-P1DT1H30M'],
  ["'ab'::char(5)", 'string', 'ab'],
  ['ARRAY[1, 2]', 'string', '{1,2}'],
])('loads %s', async (expression, type, text) => {
  expect(await db.query(`SELECT ${expression} AS x`)).toMatchObject({
    fields: [`x:${type}`],
    rows: [[text]],
  });
});

it('refuses NUL characters, and functions that write', async () => {
  await expect(db.dump(cell('string', 'a\0b'))).rejects.toThrow('cannot keep "a\\u0000b"');
  await db.run('CREATE SEQUENCE s');
  await expect(db.query("SELECT nextval('s')")).rejects.toThrow('read-only');
});

it('finds tables in other schemas', async () => {
  await db.run('CREATE SCHEMA lab');
  await db.dump(cell('number', 'INF'), 'lab.t');
  await db.dump(cell('number', 'NaN'), 'v1.t');
  expect([await db.tables(), await db.rows('lab.t'), await db.rows('v1.t')]).toEqual([
    ['lab.t', 'v1.t'],
    [['INF']],
    [['NaN']],
  ]);
});

it('fails plainly when the server ends the connection', async () => {
  await expect(db.query('SELECT pg_terminate_backend(pg_backend_pid())')).rejects.toThrow(
    'terminating',
  );
});
