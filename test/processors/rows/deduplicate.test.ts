import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const nd = { missing: 'nd' };
const cells = [
  ['204.0', 'a'],
  [nd, 'a'],
  ['204', 'b'],
  [null, 'b'],
  ['2.04e2', 'a'],
];
const casts = table('casts', ['id:number', 'leg'], cells);
const keyed = { ...casts, schema: { primaryKey: 'id' } };

it.each([
  ['', [0, 1]],
  ['--key=leg', [0, 2]],
  ['--key=id,leg', [0, 1, 2, 3]],
  ['--whole_rows', [0, 1, 2, 3]],
])('deduplicate %s keeps the rows %j', async (args, kept) => {
  const { rows, notes } = await steps(keyed, `deduplicate ${args}`);
  expect(rows).toEqual(kept.map((row) => cells[row]));
  expect(notes[0]).toContain(`casts: dropped ${cells.length - kept.length} duplicate row`);
});

it('keeps all rows without a key, and says what to do', async () => {
  const { last, notes } = await steps(casts, 'deduplicate');
  expect(last).toBe(casts);
  expect(notes[0]).toContain('--whole_rows');
});
