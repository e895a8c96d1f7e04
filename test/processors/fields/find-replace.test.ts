import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['note', 'n:integer'],
  [
    ['a1', 10],
    [{ missing: 'nd' }, null],
  ],
);

it('leaves nulls and their markers alone', async () => {
  const { rows } = await steps(casts, "find_replace note --find='^|n' --replace=x");
  expect(rows).toEqual([
    ['xa1', '10'],
    [{ missing: 'nd' }, null],
  ]);
});

it("applies each field's patterns to that field alone, in turn", async () => {
  const patterns = [
    { find: '1', replace: '2' },
    { find: '(2)', replace: '\\1\\1' },
  ];
  const { rows, fields } = await steps(
    casts,
    `find_replace '${JSON.stringify([{ name: 'n', patterns }])}'`,
  );
  expect(rows[0]).toEqual(['a1', '220']);
  expect(fields).toEqual(['note:string', 'n:integer']);
});

it('makes a field a string, and says so, if its texts no longer fit', async () => {
  const { fields, notes } = await steps(casts, 'find_replace n --find=0 --replace=x');
  expect(fields[1]).toBe('n:string');
  expect(notes).toEqual(['casts: field "n" was integer and is now string']);
});

it('needs both --find and --replace', async () => {
  await expect(steps(casts, 'find_replace n --find=0')).rejects.toThrow('needs both');
});
