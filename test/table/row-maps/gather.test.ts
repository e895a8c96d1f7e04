import fc from 'fast-check';
import { expect, it } from 'vitest';
import { takeRows } from '../../../src/ops/rows.js';
import { newResource } from '../../../src/table/resource.js';
import { columnFrom } from '../../support/arbitraries.js';
import { bothWays } from '../../support/kernels.js';
import { type Cell, rowsOf } from '../../support/tables.js';

const cells = Array.from({ length: 2500 }, (_, i): Cell => {
  if (i % 7 === 0) return i % 2 === 0 ? null : { missing: 'nd' };
  return i % 11 === 0 ? '' : `${'é'.repeat(i % 60)}${i}`;
});
const resource = newResource('t', [columnFrom('string', cells)]);

it('takes any rows across batches, in order or not, whatever the memory', () => {
  const row = fc.oneof(fc.nat(cells.length - 1), fc.constantFrom(-1, 0, 1023, 1024, 2499));
  const memory = fc.constantFrom(2000, Infinity);
  fc.assert(
    fc.property(fc.array(row, { size: 'medium' }), fc.boolean(), memory, (list, sorts, memory) => {
      const rows = sorts ? Int32Array.from(list).sort() : Int32Array.from(list);
      const expected = [...rows].map((each) => [cells[each] ?? null]);
      const taken = bothWays(() => rowsOf(takeRows(resource, rows, { memory })));
      expect(taken).toEqual([expected, expected]);
    }),
    { numRuns: 40 },
  );
});

it('takes more rows than go in one round', () => {
  const rows = Int32Array.from({ length: 40_000 }, (_, i) => (i * 7) % cells.length);
  for (const taken of bothWays(() => rowsOf(takeRows(resource, rows, { memory: Infinity })))) {
    expect(taken.flat()).toEqual(Array.from(rows, (row) => cells[row]));
  }
});

it.each([400_000, Infinity])(
  'shuffles a column of many blocks with %d bytes of memory',
  (memory) => {
    const long = Array.from({ length: 70_000 }, (_, i): Cell => (i % 9 ? `row number ${i}` : null));
    // These land side by side, so that their stretch is far longer than the average.
    for (let i = 0; i < 20; i++) long[(i * 7919) % long.length] = String(i).repeat(20_000);
    const rows = Int32Array.from(long, (_, i) =>
      i % 1000 === 999 ? -1 : (i * 7919) % long.length,
    );
    const taken = takeRows(newResource('t', [columnFrom('string', long)]), rows, { memory });
    expect(rowsOf(taken).findIndex(([cell], i) => cell !== (long[rows[i]] ?? null))).toBe(-1);
  },
);
