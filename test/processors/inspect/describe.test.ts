import { expect, it } from 'vitest';
import { newResource, type Resource } from '../../../src/table/resource.js';
import { steps } from '../../support/steps.js';
import { type Cell, columnOf, table } from '../../support/tables.js';
import { inPieces } from '../../support/threads.js';

const report = async (resource: Resource) =>
  (await steps(resource, 'describe', { format: 'json' })).output;
const one = (type: string, cells: Cell[]) =>
  table(
    't',
    [`a:${type}`],
    cells.map((cell) => [cell]),
  );

it.each<[string, Cell[], object]>([
  [
    'number',
    ['1', '1.0', '4', '10', null, { missing: 'nd' }, { missing: 'nd' }, 'NaN'],
    {
      count: 5,
      nulls: 3,
      nulls_by_marker: { '': 1, nd: 2 },
      distinct: 4,
      min: 1,
      max: 10,
      mean: 4,
      median: 2.5,
      skipped: 1,
      histogram: [2, 0, 0, 1, 0, 0, 0, 0, 0, 1],
      approximate: [],
    },
  ],
  ['date', ['2021-07-04', '2019-01-01', '2020-02-29'], { min: '2019-01-01', median: '2020-02-29' }],
  [
    'string',
    ['a', 'b', 'b'],
    {
      distinct: 2,
      most_common: [
        { value: 'b', count: 2 },
        { value: 'a', count: 1 },
      ],
    },
  ],
  ['integer', [null], { count: 0, distinct: 0 }],
  ['number', [], { count: 0, nulls: 0 }],
])('sums up a field of type %s', async (type, cells, summary) => {
  expect(JSON.parse(await report(one(type, cells))).resources[0].fields[0]).toMatchObject(summary);
  expect((await steps(one(type, cells), 'describe')).printed).toContain(`a      ${type}`);
});

it('tells apart numbers that are one double', async () => {
  const text = await report(one('integer', ['9007199254740993', '9007199254740992']));
  expect(text).toContain('"max": 9007199254740993');
  expect(text).toContain('"median": 9007199254740992.5');
});

it('estimates, and says so, when a field has too many values', async () => {
  const data = columnOf(Array.from({ length: 260_000 }, (_, i) => i));
  const text = await report(newResource('t', [{ field: { name: 'id', type: 'integer' }, data }]));
  const [id] = JSON.parse(text).resources[0].fields;
  expect(id).toMatchObject({
    min: 0,
    max: 259_999,
    mean: 129_999.5,
    approximate: ['distinct', 'median', 'histogram'],
  });
  expect(id.distinct / 260_000).toBeCloseTo(1, 1);
  expect(id.median / 130_000).toBeCloseTo(1, 2);
});

it('gives very many short numbers the figures that any others would get', async () => {
  const texts = Array.from({ length: 300_000 }, (_, i) =>
    i % 50 ? `${((i * 7919) % 299_993) - 9}.5` : null,
  );
  const figures = async (cells: Cell[]) => {
    const columns = [{ field: { name: 'a', type: 'number' as const }, data: columnOf(cells) }];
    return JSON.parse(await report(newResource('t', columns))).resources[0].fields[0];
  };
  // A plus sign keeps the column from the fast path.
  const [fast, plain] = [await figures(texts), await figures(texts.with(1, `+${texts[1]}`))];
  expect({ ...fast, distinct: 0 }).toEqual({ ...plain, distinct: 0 });
  expect(Math.abs(fast.distinct / 294_000 - 1)).toBeLessThan(0.02);
});

it('gives the same figures from several threads', async () => {
  const rows = Array.from({ length: 9 }, (_, i) => [
    `${i}.50`,
    2 ** 53 + 2 * i,
    `2021-07-0${i + 1}`,
    null,
  ]);
  const resource = table('t', ['a:number', 'b:integer', 'c:date', 'd'], rows);
  expect(await inPieces(2, 2, () => report(resource))).toBe(await report(resource));
});
