import { expect, it } from 'vitest';
import { compileLambda } from '../../../src/expressions/python/index.js';
import { wrapFunction } from '../../../src/expressions/javascript/index.js';
import { editRows } from '../../../src/engine/edit-rows.js';
import { steps, testContext } from '../../support/steps.js';
import { fieldsOf, packageOf, rowsOf, table } from '../../support/tables.js';

const [bdl, nd, lost] = ['bdl', 'nd', 'lost'].map((missing) => ({ missing }));
const samples = table(
  't',
  ['v:number', 's', 'n:integer'],
  [
    ['1.10', 'a', 1],
    [bdl, nd, lost],
  ],
);

async function edit(fn, input = samples) {
  const { context, seen } = testContext();
  const callable =
    typeof fn === 'string' ? compileLambda(`lambda row: ${fn}`, true) : wrapFunction(fn);
  const { resources } = await editRows(packageOf(input), undefined, [callable], context);
  return { rows: rowsOf(resources[0]), fields: fieldsOf(resources[0]), notes: seen.notes };
}

it.each([
  ['{k.upper(): v for k, v in row.items()}', [bdl, nd, lost]],
  ['{"x": row["n"], "y": row["v"]}', [lost, bdl]],
  ['{**row, "w": row["s"], "empty": None}', [bdl, nd, lost, nd, null]],
  ['row.update(w=row.pop("v"))', [nd, lost, bdl]],
  ['row.update(v=row["n"])', [lost, nd, lost]],
  ['row.update(w=row["v"] * 2 if row["v"] else None)', [bdl, nd, lost, null]],
])('keeps the markers of the nulls that are copied by %s', async (body, expected) => {
  const { rows, notes } = await edit(body);
  expect([rows[1], notes]).toEqual([expected, []]);
});

it.each([
  `add_field w number 'lambda row: row["v"]'`,
  `add_computed_field w --operation='lambda row: row.get("v")'`,
])('keeps them in %s', async (command) => {
  expect((await steps(samples, command)).rows.map((row) => row[3])).toEqual(['1.10', bdl]);
});

it('tells when it cannot know what a function copied', async () => {
  const { rows, notes } = await edit((row) => void (row.w = row.v));
  expect([rows[1][3], notes]).toEqual([null, [expect.stringContaining('without markers')]]);
});

it('makes an integer field a string when a function pads some of its cells', async () => {
  const stations = table('t', ['st:integer'], [[7], [31]]);
  const padded = await edit(
    'row.update(st=f"{row[\'st\']:03d}" if row["st"] < 10 else row["st"])',
    stations,
  );
  expect(padded).toMatchObject({ fields: ['st:string'], rows: [['007'], ['31']] });
});

it('names the fields that a failing function reads', async () => {
  await expect(edit('row.update(w=int(row["s"]))')).rejects.toThrow('t, row 1, field "s": ');
});
