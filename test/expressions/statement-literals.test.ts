import { describe, expect, it } from 'vitest';
import { steps } from '../support/steps.js';
import { table } from '../support/tables.js';

const data = table(
  't',
  [
    'id:integer',
    'd:date',
    'zip',
    'at:datetime',
    'x:number',
    'away:duration',
    'ym:yearmonth',
    'ok:boolean',
  ],
  [
    [1, '2024-03-01', '00501', '2024-03-01T00:00:00', 'NaN', 'P1DT13H5M24S', '2024-03', 'true'],
    [2, '2024-03-02', '10001', '2024-03-01T12:00:00+02:00', '1.50', 'PT90M', '2024-11', 'false'],
    [3, null, '-5', null, { missing: 'bdl' }, null, null, null],
  ],
);

async function run(line: string) {
  const { rows, notes } = await steps(data, line);
  return { ids: rows.map(([id]) => Number(id)), notes };
}

describe('filter_rows', () => {
  it.each([
    ["{d} == '2024-03-01'", [1]],
    ["'2024-03-01' < {d}", [2]],
    ["{d} != '2024-03-01' AND {d} != NULL", [2]],
    ['{zip} == 00501', [1]],
    ['{zip} == 10001 OR {zip} == -5', [2, 3]],
    ['{zip} > 00501', [2]],
    ["{at} == '2024-03-01'", [1]],
    ["{at} == '2024-03-01 10:00Z'", [2]],
    ["{x} == '1.5'", [2]],
    ["{x} == 'NaN'", [1]],
    ['{x} > 1', [2]],
    ["{x} == 'bdl'", [3]],
    ["{id} > '1.5'", [2, 3]],
    ['{away} == 37:05:24', [1]],
    ['{away} <= 01:30:00', [2]],
    ["{away} > 'P1D'", [1]],
    ['{ym} > 2024-03', [2]],
    ["{ok} == 'True'", [1]],
  ])('reads the literal of %s by its field', async (statement, ids) => {
    expect(await run(`filter_rows "${statement}"`)).toEqual({ ids, notes: [] });
  });

  it('refuses to order text against a number', async () => {
    await expect(run("filter_rows '{zip} > 600'")).rejects.toThrow('cannot compare the string');
  });

  it.each([
    ["{d} == '01/03/2024'", 'can never hold, as "d" is of type date, and "01/03/2024" is not'],
    ['{id} != {zip}', 'always holds, as "id" is of type integer and "zip" is of type string'],
  ])('has a note for %s', async (statement, note) => {
    const { notes } = await run(`filter_rows "${statement}"`);
    expect(notes).toEqual([expect.stringContaining(`t: ${statement} ${note}`)]);
  });

  it('takes a list in the first place for equals', async () => {
    expect((await run(`filter_rows '[{"zip": "00501"}]'`)).ids).toEqual([1]);
    await expect(run(`filter_rows '[{"id": 1}]' '[{"id": 2}]'`)).rejects.toThrow('expected either');
  });
});

it.each([
  `boolean_filter_rows "{d} == '2024-03-01'"`,
  `bcodmo.find_replace --fields='[{"name":"zip","patterns":[{"find":"0","replace":"1"}]}]' --boolean_statement="{d} == '2024-03-01'"`,
  `boolean_add_computed_field '[{"target":"x","functions":[{"boolean":"{zip} == 501","value":"y"}]}]'`,
])("BCO-DMO's rule stays, with a note: %s", async (line) => {
  expect((await run(line)).notes).toContainEqual(expect.stringContaining('can never hold'));
});

it('check reads the literals of a row constraint in the same way', async () => {
  const checks = JSON.stringify([{ code: 'row-constraint', constraint: '{zip} != 00501' }]);
  await expect(run(`check --checks='${checks}'`)).rejects.toThrow('found 1 error');
});
