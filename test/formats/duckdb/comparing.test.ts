import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { type Cell, table } from '../../support/tables.js';

const one = (field: string, ...cells: Cell[]) =>
  table(
    't',
    [field],
    cells.map((cell) => [cell]),
  );
const away = one('d:duration', 'P9DT14H', 'PT37H5M24S', '-PT0.5S', 'PT2H');

it('orders durations by length, and gives each its text back', async () => {
  const { rows, fields, notes } = await steps(away, "sql 'FROM t ORDER BY d'");
  expect(rows.flat()).toEqual(['-PT0.5S', 'PT2H', 'PT37H5M24S', 'P9DT14H']);
  expect([fields, notes]).toEqual([['d:duration'], []]);
});

it('computes with durations, also where days and hours get different signs', async () => {
  const query = 'SELECT d - INTERVAL 20 HOUR AS less FROM t WHERE d > INTERVAL 1 DAY';
  const { rows, fields } = await steps(away, `sql '${query}'`);
  expect([fields, rows.flat()]).toEqual([['less:duration'], ['PT210H', 'PT17H5M24S']]);
});

it('says how to sum durations, in a way that works', async () => {
  const way = 'to_seconds(sum(epoch(FIELD)))';
  await expect(steps(away, "sql 'SELECT sum(d) FROM t'")).rejects.toMatchObject({
    hint: expect.stringContaining(way),
  });
  const { rows } = await steps(away, `sql 'SELECT ${way.replace('FIELD', 'd')} FROM t'`);
  expect(rows).toEqual([['PT269H5M23.5S']]);
});

it.each([
  [one('x:duration', 'PT0.0000001S'), 'is text in SQL'],
  [one('x:duration', 'P1M'), 'holds months or years'],
  [one('x:number', 'NaN'), 'holds NaN'],
  [one('x:array', '[1]'), 'is compared by its text'],
  [one('x:integer', 1, null), 'has nulls, which come first'],
])('notes where SQL has rules of its own: %#', async (data, note) => {
  const { notes } = await steps(data, "sql 'FROM t ORDER BY x'");
  expect(notes).toEqual([expect.stringContaining(`field "x" ${note}`)]);
});

it('follows NULLS LAST without a note', async () => {
  const { rows, notes } = await steps(
    one('x:integer', null, 1),
    "sql 'FROM t ORDER BY x NULLS LAST'",
  );
  expect([rows.flat(), notes]).toEqual([['1', null], []]);
});
