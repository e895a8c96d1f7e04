import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { tableFromIPC } from '@uwdata/flechette';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { takeRows } from '../../src/ops/rows.js';
import { scan } from '../../src/table/cursor.js';
import { WrittenColumn } from '../../src/table/files/written-column.js';
import { sandbox } from '../support/sandbox.js';
import { columnOf, rowsOf, table } from '../support/tables.js';

const cell = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.constant(null),
  fc.constant({ missing: 'nd' }),
);
const many = Array.from({ length: 5000 }, (_, i) => (i % 7 === 0 ? null : `row ${i}`));

describe('columns', () => {
  it('give back every cell and marker', () => {
    fc.assert(
      fc.property(fc.array(cell), (cells) => {
        const rows = cells.map((each) => [each]);
        expect(rowsOf(table('t', ['a'], rows))).toEqual(rows);
      }),
    );
  });

  it('are saved as Arrow streams', () => {
    sandbox();
    for (const [i, cells] of [many, ['é', null], []].entries()) {
      columnOf(cells, 2000).file.saveTo(`${i}.arrow`);
      const column = tableFromIPC(readFileSync(`${i}.arrow`)).getChildAt(0);
      expect([...column]).toEqual(cells);
    }
  });

  it('are read side by side when their batches differ', () => {
    const blocks = Array.from(
      scan([columnOf(many, 2000), columnOf(many, 400)], many.length),
      ({ length, columns }) => [length, ...columns.map((cells) => cells.text(2))],
    );
    expect(blocks.map(([length]) => length)).toEqual([1024, 1024, 1024, 1024, 904]);
    expect(blocks[3]).toEqual([1024, 'row 3074', 'row 3074']);
  });

  it.each([Infinity, 20_000])('take any rows with %d bytes of memory', (memory) => {
    const resource = { ...table('t', ['a'], []), rowCount: many.length };
    const columns = [{ field: resource.columns[0].field, data: columnOf(many, 2000) }];
    const picks = fc.array(fc.integer({ min: -1, max: many.length - 1 }), { size: 'large' });
    fc.assert(
      fc.property(picks, fc.boolean(), (rows, inOrder) => {
        if (inOrder) rows.sort((a, b) => a - b);
        const taken = takeRows({ ...resource, columns }, Int32Array.from(rows), { memory });
        expect(rowsOf(taken)).toEqual(rows.map((row) => [many[row] ?? null]));
      }),
      { numRuns: 20 },
    );
  });

  it('report an altered or cut file instead of reading it', () => {
    sandbox();
    const data = columnOf(['north', 'south']);
    data.file.saveTo('a.arrow');
    const reopened = () => WrittenColumn.open(data.info, 'a.arrow').read(0).text(0);
    expect(reopened()).toBe('north');
    writeFileSync('a.arrow', readFileSync('a.arrow', 'latin1').replace('north', 'forth'), 'latin1');
    expect(reopened).toThrow('was altered');
    truncateSync('a.arrow', 100);
    expect(reopened).toThrow('has 100 bytes');
  });
});
