import { expect, it } from 'vitest';
import { Flow, parallelize, type Row } from '../../../src/index.js';
import { sandbox } from '../../support/sandbox.js';

const numbers = Array.from({ length: 200 }, (_, n) => ({ n }));

it('has so many async calls under way at once, and keeps the order', async () => {
  let [running, most] = [0, 0];
  const slow = async (row: Row) => {
    most = Math.max(most, ++running);
    for (let turns = (row.n * 7) % 5; turns >= 0; turns--) await new Promise(setImmediate);
    running--;
    row.twice = row.n * 2;
  };
  const [[rows]] = await Flow(
    numbers,
    parallelize(slow, 3, (row) => row.n % 2 === 0),
  ).results();
  expect(most).toBe(3);
  expect(rows).toEqual(numbers.map(({ n }) => ({ n, twice: n % 2 === 0 ? n * 2 : null })));
});

it('stops starting rows after one fails', async () => {
  let calls = 0;
  const failing = async (row: Row) => {
    calls++;
    if (row.n === 4) throw new Error('refused');
  };
  await expect(Flow(numbers, parallelize(failing, 2)).process()).rejects.toThrow(
    'res_1, row 5: refused',
  );
  expect(calls).toBeLessThan(10);
});

const CSV = `n,x\n${numbers.map(({ n }) => `${n},${n % 2 ? 'nd' : '1.10'}\n`).join('')}`;

it('runs text in several threads, with the result of one', () => {
  const box = sandbox({ 'a.csv': CSV });
  box.ok('dfs load a.csv --missing_values=nd --dump=checkpoint:a');
  const from = '--load=checkpoint:a -o=csv';
  const lambda = `'lambda row: dict(row, y=row["x"] and row["x"] * row["n"])'`;
  expect(box.ok(`dfs parallelize ${lambda} 2 ${from}`)).toBe(box.ok(`dfs ${lambda} ${from}`));
  const which = `'async row => ({ id: (await import("node:worker_threads")).threadId })'`;
  const ids = box.ok(`dfs parallelize ${which} 2 ${from}`).trim().split('\n');
  expect(new Set(ids)).toEqual(new Set(['id', '1', '2']));
});

it.each([
  ['row => { if (row.n === 150) throw new Error("no") }', 'a, row 151 (line 152 of a.csv): no'],
  ['row => row.n > 1', 'filter_rows'],
  ['row => new Promise(() => {})', 'stopped without a result'],
])('reports %s from a thread', (source, message) => {
  const { status, stderr } = sandbox({ 'a.csv': CSV }).sh(
    `dfs load a.csv | dfs parallelize '${source}' 1`,
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});
