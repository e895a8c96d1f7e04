import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rowOrder } from '../../../src/ops/order/row-order.js';
import { ColumnReader } from '../../../src/schema/column-reader.js';
import { cellKey } from '../../../src/schema/row-keys/cell-key.js';
import { compoundKey, descendingKey } from '../../../src/table/key-index/key-writer.js';
import type { Column } from '../../../src/table/resource.js';
import { compareValues } from '../../../src/values/compare.js';
import { anyColumn, columnFrom, KEY_TYPES } from '../../support/arbitraries.js';

type Key = readonly (readonly [Column, descends: boolean])[];

async function expectPlainOrder(key: Key, memory: number) {
  const rows = Array.from({ length: key[0][0].data.rowCount }, (_, row) => row);
  const readers = key.map(([column]) => new ColumnReader(column));
  const values = readers.map((reader) => rows.map((row) => reader.value(row)));
  const compare = (a: number, b: number) =>
    values.reduce(
      (order, each, i) => order || compareValues(each[a], each[b]) * (key[i][1] ? -1 : 1),
      0,
    );
  const parts = key.map(([column, down]) =>
    down ? descendingKey(cellKey(column)) : cellKey(column),
  );
  const order = await rowOrder(compoundKey(parts), rows.length, { memory });
  expect([...order]).toEqual(rows.sort(compare));
}

const keys = (length: number, types = KEY_TYPES) =>
  fc.array(fc.tuple(anyColumn(length, types), fc.boolean()), { minLength: 1, maxLength: 3 });

it.each(KEY_TYPES)('orders keys of type %s as compareValues does', (type) =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(0, 7, 120).chain((length) => keys(length, [type])),
      (key) => expectPlainOrder(key, Infinity),
    ),
    { numRuns: 20 },
  ),
);

it('gives the same order when the keys do not fit in memory', () =>
  fc.assert(
    fc.asyncProperty(keys(200), (key) => expectPlainOrder(key, 1000)),
    { numRuns: 5 },
  ));

it.each([Infinity, 1000])('sorts many batches with %d bytes of memory', (memory) => {
  const cells = Array.from({ length: 5000 }, (_, i) => ((i * 7919) % 1013) / 8 - 50);
  return expectPlainOrder([[columnFrom('number', cells), true]], memory);
});

it('sorts keys that differ only after a very long start', () => {
  const cells = ['b', 'a', 'b', ''].map((end) => 'x'.repeat(200_000) + end);
  return expectPlainOrder([[columnFrom('string', cells), false]], Infinity);
});
