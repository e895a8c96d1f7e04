import { expect, it } from 'vitest';
import { Flow } from '../../../src/index.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const shops = table('shops', ['sales', 'ph:number'], [['n/a', null]]);

it.each([
  ["filter_rows '{sales} > 5'", 'sales'],
  [`filter_rows 'lambda row: row["ph"] > 5'`, 'ph'],
  [`filter_rows 'lambda row: int(row.get("sales"))'`, 'sales'],
  ["filter_rows 'row => row.ph.toFixed()'", 'ph'],
  [`add_field n integer 'lambda row: True and int(row["sales"])'`, 'sales'],
])('the error of %s names its field', async (line, field) => {
  await expect(steps(shops, line)).rejects.toThrow(`shops, row 1, field "${field}": `);
});

it('the error of a row function names the field that it read last', async () => {
  const flow = Flow([{ a: 1, b: null }], (row) => void (row.c = row.a + row.b.length));
  await expect(flow.results()).rejects.toThrow('row 1, field "b": ');
});
