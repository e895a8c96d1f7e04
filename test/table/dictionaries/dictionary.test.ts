import { readFileSync } from 'node:fs';
import { tableFromIPC } from '@uwdata/flechette';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { takeRows } from '../../../src/ops/rows.js';
import { castColumn } from '../../../src/schema/cast.js';
import { ColumnWriter } from '../../../src/table/column-writer.js';
import { oncePerText } from '../../../src/table/dictionaries/once-per-text.js';
import { newResource } from '../../../src/table/resource.js';
import { rowRange } from '../../../src/table/row-maps/row-list.js';
import { sealBatch } from '../../../src/table/files/sealed-batch.js';
import { bothWays } from '../../support/kernels.js';
import { sandbox } from '../../support/sandbox.js';
import { type Cell, columnOf, rowsOf } from '../../support/tables.js';

const WIDE = 2000;
const tableOf = (data) => newResource('t', [{ field: { name: 'a', type: 'string' }, data }]);
const cellsIn = (data) => rowsOf(tableOf(data)).flat();
const cycle = (texts: readonly Cell[], rows: number) =>
  Array.from({ length: rows }, (_, row) => texts[row % texts.length]);
const distinct = (rows: number) => Array.from({ length: rows }, (_, row) => `row ${row}`);

describe('a column of few distinct texts', () => {
  it('gives back every cell and marker, and is the same file with and without the kernel', () => {
    const text = fc.string({ unit: fc.constantFrom('a', '\0', 'é', 'aaaaaaa'), maxLength: 5 });
    const cell = fc.oneof(
      text,
      fc.constant(null),
      fc.constantFrom('a', 'é').map((missing) => ({ missing })),
    );
    fc.assert(
      fc.property(fc.array(cell, { minLength: 1, maxLength: 20, size: 'max' }), (texts) => {
        const cells = cycle(texts, 99);
        const [fast, plain] = bothWays(() => columnOf(cells));
        expect([fast.repeatsEntries, fast.hash, cellsIn(fast)]).toEqual([true, plain.hash, cells]);
      }),
    );
  });

  it('is an Arrow stream, also where later batches are all distinct', () => {
    sandbox();
    const cells = [...cycle(['north', null, 'é'], 1024), ...distinct(1500)];
    const data = columnOf(cells, WIDE);
    data.file.saveTo('a.arrow');
    const column = tableFromIPC(readFileSync('a.arrow')).getChildAt(0);
    expect([data.repeatsEntries, [...column]]).toEqual([true, cells]);
  });

  it('takes far less room than its texts', () => {
    const data = columnOf(cycle(['Calanus finmarchicus', 'Oithona similis'], 5000));
    expect(data.info.size).toBeLessThan(11_000);
  });
});

it('batches that were sealed in either encoding go into one file', () => {
  const [few, many] = [cycle(['a', { missing: 'nd' }], 1024), distinct(1024)];
  for (const batches of [
    [few, many, few],
    [many, few, many],
  ]) {
    const writer = new ColumnWriter(WIDE);
    for (const cells of batches) {
      const batch = sealBatch(columnOf(cells).read(0));
      writer.appendSealed({ ...batch, parts: [Buffer.concat(batch.parts)] });
    }
    expect(writer.finish().hash).toBe(columnOf(batches.flat(), WIDE).hash);
  }
});

it('a pure function runs once for each text of a batch, and never for one that a filter dropped', () => {
  const whole = tableOf(columnOf(cycle(['a', 'dropped', 'b', { missing: 'b' }], 2048), WIDE));
  const kept = rowRange(0, 2048).filter((row) => row % 4 !== 1);
  for (const rows of [kept, kept.toReversed()]) {
    const { data } = takeRows(whole, rows, { memory: Infinity }).columns[0];
    const [cells, seen] = [cellsIn(data), []];
    const compute = oncePerText(data, (row) => (seen.push(cells[row]), cells[row]));
    expect(cells.map((_, row) => compute(row))).toEqual(cells);
    expect([seen.length, seen.includes('dropped')]).toEqual([6, false]);
  }
});

it('a cast by distinct text finds every bad row, and none among rows that a filter dropped', () => {
  const texts = ['1,5', 'x', { missing: 'nd' }, 'dropped', '2'];
  const rows = rowRange(0, 2000).filter((row) => row % 5 !== 3);
  const [column] = takeRows(tableOf(columnOf(cycle(texts, 2000), WIDE)), rows, {
    memory: Infinity,
  }).columns;
  const cast = castColumn(column, { name: 'a', type: 'number', decimalChar: ',' });
  expect(cellsIn(cast.column.data)).toEqual(cycle(['1.5', 'x', { missing: 'nd' }, '2'], 1600));
  expect(cast.faults.rows).toEqual(rowRange(0, 1600).filter((row) => row % 4 === 1));
});
