import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { takeRows } from '../../../src/ops/rows.js';
import { readCheckpoint } from '../../../src/store/manifest.js';
import { distinctFiles } from '../../../src/store/package-files.js';
import { EMPTY_STATE } from '../../../src/store/state.js';
import { Store } from '../../../src/store/store.js';
import { MappedColumn } from '../../../src/table/row-maps/mapped-column.js';
import { newResource, putColumns } from '../../../src/table/resource.js';
import { rowRange } from '../../../src/table/row-maps/row-list.js';
import { decodeRowSteps, encodeRowSteps } from '../../../src/table/row-maps/row-steps.js';
import { haveSameCells } from '../../../src/table/cells/same-cells.js';
import { peekColumns } from '../../../src/table/row-maps/take.js';
import { sandbox } from '../../support/sandbox.js';
import { type Cell, columnOf, packageOf, rowsOf } from '../../support/tables.js';

const ROWS = 2500;
const AMPLE = { memory: Infinity };
const column = (name: string, cells: readonly Cell[]) => ({
  field: { name, type: 'string' as const },
  data: columnOf(cells, 2000),
});
const distinct = Array.from({ length: ROWS }, (_, i): Cell => (i % 9 ? `é${i}` : null));
const repeated = distinct.map((_, i): Cell => ['nd', { missing: 'nd' }, '', null, 'x'][i % 5]);
const sample = () => newResource('t', [column('a', distinct), column('b', repeated)]);
const resource = sample();
const isMapped = ({ columns }) => columns.map(({ data }) => data instanceof MappedColumn);

describe('row numbers as bytes', () => {
  it('come back as they were', () => {
    const row = fc.oneof(fc.integer({ min: -1, max: 4 }), fc.nat(), fc.constant(2 ** 31 - 1));
    fc.assert(
      fc.property(fc.array(row), (list) => {
        const back = new Int32Array(list.length);
        decodeRowSteps(encodeRowSteps(Int32Array.from(list)), back);
        expect([...back]).toEqual(list);
      }),
    );
  });

  it('take a few bytes for a run, however long', () => {
    expect(encodeRowSteps(rowRange(1000, 60_000)).length).toBe(6);
  });
});

const STEPS = {
  filter: (count: number, n: number) => rowRange(0, count).filter((row) => row % n !== 1),
  slice: (count: number, n: number) => rowRange(Math.min(n * 100, count), count),
  few: (count: number, n: number) => rowRange(0, count).filter((row) => row % (n * 20) === 0),
  sort: (count: number, n: number) => rowRange(0, count).sort((a, b) => (a % n) - (b % n)),
  lookup: (count: number, n: number) => rowRange(0, ROWS).map((i) => ((i * n) % (count + 1)) - 1),
};

it('any steps, with columns added and checkpoints between, give the rows that lists give', () => {
  sandbox();
  const step = fc.record({
    kind: fc.constantFrom(...Object.keys(STEPS)),
    n: fc.integer({ min: 2, max: 12 }),
    adds: fc.boolean(),
    saves: fc.boolean(),
    memory: fc.constantFrom(Infinity, 30_000),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 4 }), (steps) => {
      let table = sample();
      let expected = distinct.map((cell, row) => [cell, repeated[row]]);
      for (const [i, { kind, n, adds, saves, memory }] of steps.entries()) {
        const rows = STEPS[kind](table.rowCount, n);
        const nulls = table.columns.map(() => null);
        table = takeRows(table, rows, { memory });
        expected = Array.from(rows, (row) => expected[row] ?? nulls);
        if (adds) {
          const cells = expected.map((_, row) => String(row));
          table = putColumns(table, [column(`new${i}`, cells)]);
          expected = expected.map((row, index) => [...row, cells[index]]);
        }
        if (!saves) continue;
        const { folder } = new Store().saveNext({ ...EMPTY_STATE, pkg: packageOf(table) });
        table = readCheckpoint(folder).pkg.resources[0];
      }
      const some = [table.rowCount - 1, 0].filter(() => table.rowCount > 0);
      const [peeked] = peekColumns([table.columns[0].data], Int32Array.from(some));
      expect(haveSameCells(peeked, columnOf(some.map((row) => expected[row][0])))).toBe(true);
      expect(JSON.stringify(rowsOf(table))).toBe(JSON.stringify(expected));
      expect(table.columns.map(({ data }) => data.nullCount)).toEqual(
        table.columns.map((_, i) => expected.filter((row) => typeof row[i] !== 'string').length),
      );
    }),
    { numRuns: 40 },
  );
});

it('a sort takes at most 8 bytes a row, however often fields were added between sorts', () => {
  sandbox();
  const numbers = (step: number) => rowRange(0, 9001).map((row) => (row * step) % 9001);
  let [table, expected] = [newResource('t', [], 9001), [] as string[][]];
  for (const step of [7919, 4001, 2713, 5333, 3491, 6007]) {
    const cells = Array.from(numbers(1), String);
    table = putColumns(table, [column(`by${step}`, cells)]);
    const old = new Set(distinctFiles(packageOf(table)).map(({ name }) => name));
    table = takeRows(table, numbers(step), AMPLE);
    expected = [...expected, cells].map((each) => Array.from(numbers(step), (row) => each[row]));
    const added = distinctFiles(packageOf(table)).filter(({ name }) => !old.has(name));
    expect(added.reduce((sum, { info }) => sum + info.size, 0)).toBeLessThan(8 * 9001);
    const { folder } = new Store().saveNext({ ...EMPTY_STATE, pkg: packageOf(table) });
    table = readCheckpoint(folder).pkg.resources[0];
  }
  const cells = table.columns.map(({ data }) => data);
  const peeked = peekColumns(cells, Int32Array.of(77)).map((data) => data.read(0).text(0));
  expect(peeked).toEqual(expected.map((each) => each[77]));
  expect(cells.map((data, i) => haveSameCells(data, columnOf(expected[i])))).not.toContain(false);
  expect(cells.some(({ files }) => files.length > 2)).toBe(true);
});

describe('cells are copied', () => {
  const reversed = rowRange(0, ROWS).reverse();

  it('for a small part of the rows, or an order that does not fit in memory, and not otherwise', () => {
    const cases = [
      takeRows(resource, rowRange(0, 10), AMPLE),
      takeRows(resource, reversed, { memory: 10_000 }),
      takeRows(resource, rowRange(1, ROWS), { memory: 10_000 }),
      takeRows(resource, reversed, AMPLE),
    ];
    expect(cases.map((each) => isMapped(each)[0])).toEqual([false, false, true, true]);
  });

  it('so a caller may change its list of rows afterwards', () => {
    const rows = reversed.slice();
    const taken = takeRows(resource, rows, AMPLE);
    rows.fill(0);
    expect(rowsOf(taken)[0][0]).toBe(distinct.at(-1));
  });
});

it('a long cell that is repeated many times is read in batches of a bounded size', () => {
  const long = newResource('t', [column('a', ['x'.repeat(300_000), 'y'])]);
  const rows = rowRange(0, 100).map((row) => row % 2);
  const batches = Array.from(takeRows(long, rows, AMPLE).columns[0].data, ({ length }) => length);
  expect(batches).toEqual([27, 28, 28, 17]);
});

it('columns are the same by their cells, and their hashes differ when their cells do', () => {
  const [even, odd] = [0, 1].map((rest) => rowRange(0, ROWS).filter((row) => row % 2 === rest));
  const [a, b] = [even, odd].map((rows) => takeRows(resource, rows, AMPLE).columns[0].data);
  const written = columnOf(Array.from(even, (row) => distinct[row]));
  expect([haveSameCells(a, written), haveSameCells(a, b), a.hash === b.hash]).toEqual([
    true,
    false,
    false,
  ]);
});

it('a large dictionary column is read in any order', () => {
  const texts = Array.from({ length: 70_000 }, (_, i): Cell =>
    i % 11 ? `t${i % 300}` : { missing: 'nd' },
  );
  const rows = Int32Array.from(texts, (_, i) =>
    i % 1000 === 999 ? -1 : (i * 7919) % texts.length,
  );
  const taken = rowsOf(takeRows(newResource('t', [column('a', texts)]), rows, AMPLE));
  expect(JSON.stringify(taken)).toBe(
    JSON.stringify(Array.from(rows, (row) => [texts[row] ?? null])),
  );
});
