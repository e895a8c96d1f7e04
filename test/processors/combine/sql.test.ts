import { describe, expect, it } from 'vitest';
import { shellQuote } from '../../../src/base/words.js';
import type { Package } from '../../../src/table/package.js';
import type { Resource } from '../../../src/table/resource.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const sql = (input: Package | Resource | null, query: string, options = '') =>
  steps(input, `sql ${shellQuote(query)} ${options}`);

const columnTable = (type: string, cells: string[]) =>
  table('t', [`v:${type}`], [...cells.map((cell) => [cell]), [null]]);

describe('a field that passes through', () => {
  it.each([
    ['integer', ['9223372036854775807', '-1'], 'BIGINT'],
    ['integer', ['9223372036854775808', '+5'], 'HUGEINT'],
    ['year', ['1999'], 'BIGINT'],
    ['number', ['1.10', '2.50'], 'DECIMAL(18,2)'],
    ['number', ['100', '2.5', '-0.125'], 'DECIMAL(18,3)'],
    ['number', ['100.0', '2.25'], 'DECIMAL(18,2)'],
    ['number', ['1.10', '2.5', '3e2', '-0.0', '.75'], 'DECIMAL(18,2)'],
    ['number', ['-9.990e-29', '12'], 'DECIMAL(38,32)'],
    ['number', ['1.50e-300', 'NaN', '-INF', '0'], 'DOUBLE'],
    ['boolean', ['true', 'false'], 'BOOLEAN'],
    ['date', ['0001-01-01', '9999-12-31'], 'DATE'],
    ['time', ['16:05', '16:05:30.250'], 'TIME'],
    ['datetime', ['2021-07-04T16:05:00', '2021-07-04T16:06'], 'TIMESTAMP'],
    ['datetime', ['2021-07-04T16:05:00.123456789'], 'TIMESTAMP_NS'],
    ['datetime', ['2021-07-04T16:05+0200', '1500-07-04T16:05:00Z'], 'TIMESTAMP WITH TIME ZONE'],
    ['array', ['[1.10, "a"]'], 'JSON'],
    ['duration', ['P1W'], 'INTERVAL'],
    ['string', ['', '007', ' a\n"b"'], 'VARCHAR'],
  ])('%s %j is %s and keeps its text', async (type, cells, sqlType) => {
    const result = await sql(columnTable(type, cells), 'SELECT *, typeof(v) AS kind FROM t');
    expect(result.rows).toEqual([...cells, null].map((cell) => [cell, sqlType]));
    expect(result.fields[0]).toBe(`v:${type}`);
    expect(result.notes).toHaveLength(cells.includes('NaN') ? 1 : 0);
  });

  it.each([
    ['number', ['2.5', '2.50'], 'not how each of them was written'],
    ['number', [`1.${'1'.repeat(40)}`], 'is rounded to about 16 digits in SQL'],
    ['number', ['1e400'], 'is rounded'],
    [
      'integer',
      ['1', '2.6'],
      'is text in SQL, because it holds cells that are not of type integer',
    ],
    ['datetime', ['2021-07-04T16:05:00', '2021-07-04T16:05:00Z'], 'with and without a zone'],
    ['time', ['16:05:00.1234567'], 'finer than a microsecond'],
  ])('%s %j gets a note', async (type, cells, note) => {
    expect((await sql(columnTable(type, cells), 'FROM t')).notes[0]).toContain(note);
  });

  it('keeps its text and properties under a new name, and says that markers are lost', async () => {
    const input = table('t', ['v:number'], [['1.10'], ['2.5'], [{ missing: 'nd' }]]);
    Object.assign(input.columns[0].field, { unit: 'm', constraints: { unique: true } });
    const { rows, last, notes } = await sql(input, 'SELECT v AS w, v + 0 AS v FROM t');
    expect(rows.map(([w]) => w)).toEqual(['1.10', '2.5', null]);
    expect(last.columns.map(({ field }) => field)).toEqual([
      { name: 'w', type: 'number', unit: 'm' },
      { name: 'v', type: 'number' },
    ]);
    expect(notes).toEqual([expect.stringContaining('loses its missing-value markers')]);
  });

  it('keeps a name that differs from another only by case', async () => {
    const input = table('t', ['pH', 'PH', '__proto__'], [['a', 'b', 'c']]);
    const { fields, rows, notes } = await sql(input, "FROM t WHERE PH_2 = 'b'");
    expect(fields).toEqual(['pH:string', 'PH:string', '__proto__:string']);
    expect(rows).toEqual([['a', 'b', 'c']]);
    expect(notes).toEqual(['field "PH" is "PH_2" in SQL, where names ignore case']);
  });
});

it('gives computed values a type and their plain form', async () => {
  const cases = [
    ['0.1 + 0.2', 'number', '0.3'],
    ['-0.5::DECIMAL(1,1)', 'number', '-0.5'],
    ['-1 / 0', 'number', '-INF'],
    ['2::HUGEINT << 100', 'integer', '2535301200456458802993406410752'],
    ["TIMESTAMPTZ '2021-07-04 16:05:00+02'", 'datetime', '2021-07-04T14:05:00Z'],
    ["INTERVAL '1 year 2 days 10 seconds'", 'duration', 'P12M2DT10S'],
    ["-INTERVAL '90.5 seconds'", 'duration', '-PT1M30.5S'],
    ['NULL::INTERVAL', 'duration', null],
    ["'infinity'::DATE", 'string', 'infinity'],
    ["[{'a': 9007199254740993}]", 'array', '[{"a":9007199254740993}]'],
    ["MAP {'k': DATE '2021-07-04'}", 'object', '{"k":"2021-07-04"}'],
    ["'hi'::BLOB", 'string', 'aGk='],
  ];
  const query = `SELECT ${cases.map(([expression], i) => `${expression} AS v${i}`).join()}`;
  const { fields, rows } = await sql(null, query);
  expect(fields).toEqual(cases.map(([, type], i) => `v${i}:${type}`));
  expect(rows).toEqual([cases.map(([, , text]) => text)]);
});

it('warns when a long number goes through floating point', async () => {
  const { notes } = await sql(
    columnTable('integer', ['9007199254740993']),
    'SELECT v / 1 w FROM t',
  );
  expect(notes).toEqual([expect.stringContaining('"w" is floating-point and may be rounded')]);
});

const casts = table(
  'casts',
  ['id:integer', 'ship', 'odd:date'],
  [
    [1, 'a', 'x'],
    [2, 'b', 'y'],
  ],
);
const ships = table(
  'my-ships',
  ['ship', 'tons:integer'],
  [
    ['a', 5],
    ['b', 7],
  ],
);
const pkg = packageOf(casts, ships);

it.each([
  ['FROM casts', '', ['my-ships', 'casts']],
  ['FROM casts JOIN "my-ships" USING (ship)', '', ['casts']],
  ['FROM casts', '--name=b', ['my-ships', 'b']],
  ['FROM casts', '--keep', ['casts', 'my-ships', 'result']],
  ['SELECT 1', '', ['casts', 'my-ships', 'result']],
])('%s %s leaves %j', async (query, options, names) => {
  const result = await sql(pkg, query, options);
  expect(result.pkg.resources.map(({ name }) => name)).toEqual(names);
  expect(result.uncacheable).toBe(true);
});

it.each([
  ['SELECT count(*) FROM CASTS; -- all;', [['2']]],
  ["SELECT ';' || ID FROM casts ORDER BY id DESC;", [[';2'], [';1']]],
  ['SELECT tons FROM casts JOIN "my-ships" USING (ship) WHERE id = 2', [['7']]],
  ['SELECT #2 FROM "my-ships" LIMIT 1', [['5']]],
  ['SELECT s FROM "my-ships" s LIMIT 1', [['{"ship":"a","tons":5}']]],
  ['PIVOT "my-ships" ON ship USING sum(tons)', [['5', '7']]],
  ['SELECT column_name FROM (DESCRIBE "my-ships")', [['ship'], ['tons']]],
])('%s reads the columns that it needs and no others', async (query, rows) => {
  expect(await sql(pkg, query)).toMatchObject({ rows, notes: [] });
});

it('renames a field that the result has twice', async () => {
  const { fields } = await sql(pkg, 'SELECT id, id, 1 AS id_2 FROM casts');
  expect(fields).toEqual(['id:integer', 'id_3:integer', 'id_2:integer']);
});

it.each([
  [
    'SELECT id FORM casts',
    'syntax error at or near "casts"',
    `SELECT id FORM casts\n${' '.repeat(15)}^`,
  ],
  ['FROM cats', 'there is no resource "cats"', 'Did you mean "casts"?'],
  ['SELECT di FROM casts', 'there is no field "di"', 'Did you mean "id"?'],
  ['FROM my-ships', 'syntax error', 'Put the name in double quotes: "my-ships"'],
  ['SELECT ship::INT FROM casts', "could not convert string 'a' to INT32", ''],
  ["COPY casts TO 'casts.csv'", 'expected one query', 'Give one SELECT'],
  ['SELECT 1; SELECT 2', 'expected one query', 'Give one SELECT'],
  ['SELECT uper(ship) FROM casts', 'there is no function "uper"', 'Did you mean "upper"?'],
  ['SELECT $1', 'has a parameter', ''],
  ['SELECT 1; -1', 'syntax error', ''],
  [' -- nothing', 'expected one query', 'Give one SELECT'],
])('%s fails with one message', async (query, message, hint) => {
  const error = await sql(pkg, query).catch((failure) => failure);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('\n');
  expect(error.hint ?? '').toContain(hint);
});
