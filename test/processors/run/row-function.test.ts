import { describe, expect, it } from 'vitest';
import type { Context } from '../../../src/engine/context.js';
import { runProcessor } from '../../../src/engine/run.js';
import { rowFunctionProcessor } from '../../../src/processors/run/row-function.js';
import type { Resource } from '../../../src/table/resource.js';
import { sandbox } from '../../support/sandbox.js';
import { testContext } from '../../support/steps.js';
import { fieldsOf, packageOf, rowsOf, table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['id:integer', 'depth:number', 'at:datetime', 'tags:array'],
  [
    ['9007199254740993', '1.10', '2021-07-04T10:00:00.123456+02:00', '[1.50]'],
    [2, { missing: 'nd' }, null, '[]'],
  ],
);

async function apply(source: string, input: Resource = casts, overrides: Partial<Context> = {}) {
  const { context, seen } = testContext(overrides);
  const processor = await rowFunctionProcessor(source);
  const call = { positional: [], named: [] };
  const [last] = (await runProcessor(processor, packageOf(input), call, context)).resources;
  const column = (name: string) => {
    const at = last.columns.findIndex(({ field }) => field.name === name);
    return [last.columns[at].field.type, ...rowsOf(last).map((row) => row[at])];
  };
  return { ...seen, last, column };
}

describe('cells that keep their value', () => {
  it.each([
    'row => ({ ...row })',
    'row => { for (const key in row) row[key] = row[key] }',
    'row => { row.depth &&= 1.1; row.tags = [...row.tags] }',
    'row => { row.at &&= new Date(row.at.getTime()) }',
    'lambda row: dict(row)',
    'lambda row: row.update(depth=row["depth"])',
  ])('share their columns after %s', async (source) => {
    const { last } = await apply(source);
    last.columns.forEach((column, i) => expect(column).toBe(casts.columns[i]));
  });

  it('keep text and marker beside a changed one', async () => {
    const depths = table('t', ['d:number'], [['1.10'], [{ missing: 'bdl' }], ['-1'], ['2.0']]);
    const { column } = await apply('row => ({ d: row.d < 0 ? 0 : row.d })', depths);
    expect(column('d')).toEqual(['number', '1.10', { missing: 'bdl' }, '0', '2.0']);
  });

  it('are not even read', async () => {
    const unreadable = Object.create(casts.columns[0].data, {
      read: { value: expect.unreachable },
    });
    const input = {
      ...casts,
      columns: casts.columns.with(0, { ...casts.columns[0], data: unreadable }),
    };
    for (const source of [
      'row => { row.n = Object.keys(row).length }',
      'lambda row: row.update(n=len(row))',
    ]) {
      expect(fieldsOf((await apply(source, input)).last).at(-1)).toBe('n:integer');
    }
  });
});

it.each([
  ['row => row.x = row.depth && row.depth * 2', ['number', '2.2', null]],
  ['row => row.x = { a: 1 }', ['object', '{"a": 1}', '{"a": 1}']],
  ['lambda row: row.setdefault("x", {"a": 1})', ['object', '{"a": 1}', '{"a": 1}']],
  ['row => row.id === 2 && (row.x = "late")', ['string', null, 'late']],
  ['row => { row.x = typeof row.id }', ['string', 'bigint', 'number']],
  ['row => { row.x = row.at }', ['datetime', '2021-07-04T10:00:00.123456+02:00', null]],
  ['row => { row.x = "depth" in row && !("toString" in row) }', ['boolean', 'true', 'true']],
  ['async row => { row.x = await row.tags.length }', ['integer', '1', '0']],
  ['lambda row: row.update(x=row["depth"] and row["depth"] * 2)', ['number', '2.20', null]],
])('%s adds a field', async (source, expected) => {
  const { column, last } = await apply(source);
  expect(column('x')).toEqual(expected);
  expect(last.columns).toHaveLength(5);
});

it('sees a change inside a list or a date, and keeps the zone', async () => {
  const { column } = await apply('row => { row.tags.push(7); row.at?.setUTCFullYear(2000) }');
  expect(column('tags')).toEqual(['array', '[1.5, 7]', '[7]']);
  expect(column('at')).toEqual(['datetime', '2000-07-04T10:00:00.123000+02:00', null]);
});

it('keeps a date field for Dates at midnight and for ISO text', async () => {
  const days = table('t', ['d:date'], [['2021-07-04'], [null]]);
  expect((await apply('row => { row.d = new Date(0) }', days)).column('d')).toEqual([
    'date',
    '1970-01-01',
    '1970-01-01',
  ]);
  expect((await apply('row => { row.d ??= "2000-01-02" }', days)).column('d')).toEqual([
    'date',
    '2021-07-04',
    '2000-01-02',
  ]);
});

it('shows the places that a lambda rounds to', async () => {
  const { column } = await apply(
    'lambda row: row.update(depth=row["depth"] and round(row["depth"], 3))',
  );
  expect(column('depth')).toEqual(['number', '1.100', { missing: 'nd' }]);
});

it('keeps the descriptor while the values fit, and else retypes with a note', async () => {
  const [column] = table('t', ['n:integer'], [[1], [2]]).columns;
  const field = { ...column.field, unit: 'm', constraints: { minimum: 0 } };
  const input = { ...casts, columns: [{ ...column, field }] };
  expect((await apply('row => { row.n *= 2 }', input)).last.columns[0].field).toEqual(field);
  const halved = await apply('row => { row.n /= 2 }', input);
  expect(halved.last.columns[0].field).toEqual({ name: 'n', type: 'number', unit: 'm' });
  expect(halved.notes).toEqual(['casts: field "n" was integer and is now number']);
});

it('gives a new key its declared type', async () => {
  const declared = new Map([['x', 'date' as const]]);
  expect((await apply('row => { row.x = "2020-01-02" }', casts, { declared })).column('x')[0]).toBe(
    'date',
  );
  await expect(apply('row => { row.x = "soon" }', casts, { declared })).rejects.toThrow(
    'casts, row 1, field "x": "soon" is not of type date',
  );
});

it('removes a field only if every row loses the key', async () => {
  expect(fieldsOf((await apply('row => delete row.at')).last)).not.toContain('at:datetime');
  expect(fieldsOf((await apply('row => ({ id: row.id })')).last)).toEqual(['id:integer']);
  const some = await apply('row => { if (row.id !== 2) delete row.depth }');
  expect(some.column('depth')).toEqual(['number', null, { missing: 'nd' }]);
});

it('takes __proto__ and constructor as ordinary fields', async () => {
  const odd = table('t', ['__proto__', 'constructor'], [['a', 'b']]);
  const { last } = await apply('row => ({ ...row, both: row.__proto__ + row.constructor })', odd);
  expect(rowsOf(last)).toEqual([['a', 'b', 'ab']]);
});

it.each([
  'row => row.id > 1',
  'lambda row: row["id"] > 1',
  'row => [row]',
  'lambda row: row["id"]',
])('refuses %s, which gives no row and changes nothing', async (source) => {
  await expect(apply(source)).rejects.toMatchObject({
    code: 'not-a-row',
    hint: expect.stringContaining('filter_rows'),
  });
});

it.each([
  [
    'row => row.at.getTime() && null',
    'row function: casts, row 2, field "at": TypeError: Cannot read',
  ],
  ['row => { row.x = () => 1 }', 'casts, row 1, field "x": a cell cannot hold a function'],
  ['row => row.', 'is not valid JavaScript'],
  ['row => { id: 1 }', 'has an object where JavaScript expects a block'],
  ['rows => rows', 'expected a function of row'],
])('explains the failure of %s', async (source, message) => {
  await expect(apply(source)).rejects.toThrow(message);
});

it('tells of a key that is read but is no field', async () => {
  const { notes } = await apply(
    'async row => { row.x ??= row.dpeth; return JSON.stringify({ a: row.id === 2 && row }) && row }',
  );
  expect(notes).toContainEqual(expect.stringMatching(/"dpeth".*Did you mean "depth"/));
});

it('is cached only if it is a pure lambda', async () => {
  expect((await apply('lambda row: row.update(x=1)')).uncacheable).toBe(false);
  expect((await apply('row => { row.x = 1 }')).uncacheable).toBe(true);
});

it('logs to stderr, leaving stdout to the data', () => {
  const box = sandbox({ 'a.csv': 'n\n1\n' });
  const { stdout, stderr } = box.sh("dfs load a.csv -q | dfs 'row => console.log(row)' -o=csv");
  expect(stdout).toBe('n\n1\n');
  expect(stderr).toContain('{ n: 1 }');
});
