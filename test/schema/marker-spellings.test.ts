import { expect, it } from 'vitest';
import { loadText } from '../support/loading.js';
import { steps } from '../support/steps.js';

it('takes other spellings of a numeric marker, and records them', async () => {
  const spellings = ['-999.0', '-999.000', '-9.99e2'];
  const { rows, last, notes } = await loadText(
    `t\n4.5\n-9990\n${spellings.join('\n')}\n`,
    '--missing_values=-999',
  );
  expect(rows.flat()).toEqual(['4.5', '-9990', ...spellings.map((missing) => ({ missing }))]);
  expect(last.schema.missingValues).toEqual(['', '-999', ...spellings]);
  expect(notes).toEqual([expect.stringContaining('also took "-999.0", "-999.000", "-9.99e2"')]);
});

it.each([
  ['a;t\nx;4,5\ny;-999,0\n', '-999', { missing: '-999,0' }],
  ['a;t\nx;4,5\ny;-999,000\n', '-999', { missing: '-999,000' }],
  ['a,t\nx,4\ny,-999\n', '-999.0', { missing: '-999' }],
  ['a,t\nx,4\ny,099\n', '99', '099'],
  ['a;t\nx;4,5\ny;999.000\n', '999', '999000'],
  ['a,t\nx,"1,234,567"\ny,"999,000"\n', '999', '999000'],
])('reads %j with the marker %s', async (text, marker, cell) => {
  expect((await loadText(text, `--missing_values=${marker}`)).rows[1][1]).toEqual(cell);
});

it.each(['update_schema a --missingValues=-999', 'set_type t integer --missingValues=-999'])(
  'takes them in %s',
  async (command) => {
    const { pkg } = await loadText('t\n4\n-999.0\n');
    expect((await steps(pkg, command)).rows.flat()).toEqual(['4', { missing: '-999.0' }]);
  },
);

it("matches a schema's markers by text, and tells of a near miss", async () => {
  const { rows, notes } = await loadText(
    't\n4\n-999.0\n',
    `--override_schema='{"missingValues":["-999"]}'`,
  );
  expect(rows.flat()).toEqual(['4', '-999.0']);
  expect(notes).toEqual([expect.stringContaining('"-999.0" in "t" stays a value')]);
});
