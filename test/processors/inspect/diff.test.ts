import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { putColumns, type Resource } from '../../../src/table/resource.js';
import { sandbox } from '../../support/sandbox.js';
import { steps, testContext } from '../../support/steps.js';
import { type Cell, columnOf, packageOf, table } from '../../support/tables.js';

const FIELDS = ['cruise', 'id:integer', 'depth:integer', 'temp:number'];
const ROWS: Cell[][] = [1, 2, 3, 4, 5, 6].map((id) => ['AT1', id, 10 + (id % 2), `${id}.25`]);
const casts = (rows = ROWS, fields = FIELDS) => table('casts', fields, rows);
const edited = (rows: Cell[][]) => rows.map((row) => row.with(3, String(row[3]).slice(0, 3)));

function run(before: Resource, after: Resource, options = '', format: 'json' | 'text' = 'json') {
  const checkpoints = { ...testContext().context.checkpoints, previous: () => packageOf(before) };
  return steps(after, `diff ${options}`, { checkpoints, format });
}

async function diff(before: Resource, after: Resource, options = '') {
  return JSON.parse((await run(before, after, options)).output).resources[0];
}

const NONE = { added: 0, removed: 0, changed: 0, reordered: false };

it.each<[string, Cell[][], object]>([
  ['a filter', ROWS.filter((row) => row[2] === 10), { removed: 3 }],
  ['a sort, though one column stays the same', ROWS.toReversed(), { reordered: true }],
  ['an edit of a whole column', edited(ROWS), { changed: 6 }],
  ['a filter and an edit', edited(ROWS.slice(2)), { removed: 2, changed: 4 }],
  ['a sort and an edit', edited(ROWS.toReversed()), { changed: 6, reordered: true }],
  [
    'a row taken off the top and one put at the end',
    [...ROWS.slice(1), ['AT1', 9, 99, '0']],
    { added: 1, removed: 1 },
  ],
  [
    'a new row and a changed cell',
    [['AT2', 0, 0, '0'], ...ROWS.with(2, ['AT1', 3, 11, null])],
    { added: 1, changed: 1 },
  ],
  ['no rows left', [], { removed: 6 }],
])('recognises %s without a key', async (_, rows, counts) => {
  expect((await diff(casts(), casts(rows))).rows).toMatchObject({ ...NONE, ...counts });
});

it('shows any filter as removed rows and any shuffle as no change, among equal rows too', async () => {
  const row = fc.tuple(fc.constantFrom('a', 'b'), fc.nat(2));
  const cases = fc
    .array(row, { maxLength: 12 })
    .chain((rows) =>
      fc.tuple(
        fc.constant(rows),
        fc.subarray(rows),
        fc.shuffledSubarray(rows, { minLength: rows.length }),
      ),
    );
  await fc.assert(
    fc.asyncProperty(cases, async (tables) => {
      const [all, some, shuffled] = tables.map((rows) => table('t', ['s', 'n'], rows));
      expect((await diff(all, some)).rows).toMatchObject({
        ...NONE,
        removed: all.rowCount - some.rowCount,
      });
      expect((await diff(all, shuffled)).rows).toMatchObject({ added: 0, removed: 0, changed: 0 });
    }),
  );
});

it('finds fields added, removed, renamed and retyped, also past a filter', async () => {
  const rows = ROWS.slice(1).map(([, id, depth, temp]) => [id, depth, temp, 'x']);
  const { fields, cells } = await diff(
    casts(),
    casts(rows, ['id:string', 'z:integer', 'temp:number', 'note']),
  );
  expect(cells.changed).toBe(0);
  expect(fields).toMatchObject({
    added: [{ name: 'note' }],
    removed: [{ name: 'cruise' }],
    renamed: [{ from: 'depth', to: 'z' }],
    retyped: [{ name: 'id', from: 'integer', to: 'string' }],
  });
});

it('pairs rows by the value of a key, and lists old beside new', async () => {
  const before = table(
    't',
    ['id:integer', 'a', 'b'],
    [
      [204, 'x', 'y'],
      [5, 'p', 'q'],
    ],
  );
  const after = table('t', ['id:number', 'a', 'b'], [['204.0', 'x ', { missing: 'nd' }]]);
  const { removed_rows, changed_cells } = await diff(before, after, '--key=id');
  expect(removed_rows).toEqual([{ row: 2, values: { id: 5, a: 'p', b: 'q' } }]);
  expect(changed_cells[2]).toEqual({
    row: 1,
    key: { id: 204 },
    field: 'b',
    old: 'y',
    new: null,
    new_marker: 'nd',
  });
  expect((await run(before, after, '--key=id', 'text')).printed).toMatch(
    /a +x +"x "\n.*b +y +nd \(null\)/,
  );
  await expect(diff(before, after, '--key=di')).rejects.toMatchObject({
    hint: 'Did you mean "id"?',
  });
});

it('skips shared columns', async () => {
  const before = casts();
  const after = putColumns(before, [
    { field: before.columns[3].field, data: columnOf([1, 2, 3, 4, 5, 6]) },
  ]);
  const read = vi.spyOn(before.columns[2].data, 'read');
  expect(await diff(before, after, '--limit=2')).toMatchObject({
    cells: { by_field: { temp: 6 } },
    truncated: true,
  });
  expect(read).not.toHaveBeenCalled();
  expect((await run(before, before, '', 'text')).printed).toBe('no differences\n');
});

it('opens checkpoints and files, and looks past steps that only looked', () => {
  const box = sandbox({ 'a.csv': 'n\n1\n2\n' });
  box.ok("dfs load a.csv --dump=checkpoint:raw | dfs filter_rows '{n} == 2' | dfs printer");
  for (const sides of ['', 'raw 1', 'a.csv'])
    expect(box.sh(`dfs diff ${sides}`).stderr).toContain('1 row removed');
  expect(box.sh('dfs diff 99').stderr).toContain('there is no checkpoint or file "99"');
});
