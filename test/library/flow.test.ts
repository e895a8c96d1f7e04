import { mkdirSync, readdirSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { actionsOf } from '../../src/engine/steps/step.js';
import * as dfs from '../../src/index.js';
import { Flow, type Package, type Row, type Rows } from '../../src/index.js';
import { GROUPS } from '../../src/processors/index.js';
import { removeScratch } from '../../src/table/scratch.js';
import { sandbox } from '../support/sandbox.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const rowsOf = async (...steps: dfs.Step[]) => (await Flow(...steps).results())[0].at(-1);

it('has a function for every built-in processor, which runs that processor', () => {
  for (const { prefix, catalog } of GROUPS) {
    for (const name of Object.keys(catalog)) {
      const step = ((prefix === '' ? dfs : dfs.bcodmo) as any)[name]();
      expect(actionsOf(step)).toMatchObject([{ name: prefix + name }]);
    }
  }
});

it('gives values back as they went in, with or without new', async () => {
  const row = { n: 1.5, big: 2n ** 70n, at: new Date(1234), list: [1, { a: null }], code: '007' };
  expect((await new Flow([row]).results())[0]).toStrictEqual([[row]]);
});

it.each([
  [dfs.rename_fields({ a: 'regex' }), { regex: 1, b: 2 }],
  [dfs.rename_fields({ fields: { a: 'x' }, regex: false }), { x: 1, b: 2 }],
  [dfs.select_fields('b', 'a', { regex: false }), { b: 2, a: 1 }],
  [dfs.select_fields(['b'], null, false), { b: 2 }],
  [dfs.add_field('c', 'integer', { title: 'C', default: 3 }), { a: 1, b: 2, c: 3 }],
  [
    dfs.add_computed_field({ target: 'c', operation: (row) => row.a + row.b }),
    { a: 1, b: 2, c: 3 },
  ],
  [dfs.conditional((dp) => dp.resources.length, Flow(dfs.delete_fields('a'))), { b: 2 }],
  [
    dfs.conditional(
      () => true,
      (dp) => dfs.add_field('c', 'string', dp.resources[0].name),
    ),
    { a: 1, b: 2, c: 'res_1' },
  ],
  [dfs.rowFunction((r) => ({ sum: r.a + r.b })), { sum: 3 }],
  [dfs.rowsFunction((r) => [...r].map(({ a }) => ({ a }))), { a: 1 }],
  [dfs.packageFunction((p) => p.descriptor.resources[0].schema.fields.pop()), { a: 1 }],
])('runs step %#', async (step, row) => {
  expect(await rowsOf([{ a: 1, b: 2 }], step)).toEqual([row]);
});

it.each([
  [(x: Row) => x, 'cannot tell what a function works on'],
  [dfs.printer, 'cannot tell what'],
  [dfs.sort_rows('a', { revrse: true } as never), 'sort_rows: unknown option --revrse'],
  [Promise.resolve([]), 'expected a step, got a promise'],
])('refuses wrong step %# before any step runs', async (step, message) => {
  const source = vi.fn(() => [][Symbol.iterator]());
  await expect(Flow({ [Symbol.iterator]: source }, step as never).process()).rejects.toThrow(
    message,
  );
  expect(source).not.toHaveBeenCalled();
});

it('lets a function keep the row before', async () => {
  let before: Row | undefined;
  const rises = dfs.filter_rows((row) => [before && row.n > before.n, (before = row)][0]);
  expect(await rowsOf([{ n: 2 }, { n: 1 }, { n: 3 }], rises)).toEqual([{ n: 3 }]);
});

it('calls a finalizer with the stats so far, and waits for it', async () => {
  let rows = 0;
  await Flow(
    [{ n: 1 }],
    dfs.finalizer(async (stats) => (rows = await stats.count_of_rows)),
  ).process();
  expect(rows).toBe(1);
});

it('keeps a checkpoint in its own folder, and skips the steps before it', async () => {
  const box = sandbox();
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  let calls = 0;
  const flow = Flow([{ n: 1 }], (row) => void (row.n += ++calls), dfs.checkpoint('c', 'kept'));
  expect([await rowsOf(flow), await rowsOf(flow), calls]).toEqual([[{ n: 2 }], [{ n: 2 }], 1]);
  expect(readdirSync(box.dir)).toEqual(['kept']);
});

it('takes the steps of a checkpoint as an option', async () => {
  sandbox();
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  await rowsOf(dfs.checkpoint('c', { steps: [[{ n: 1 }]] }));
  expect(await rowsOf(dfs.checkpoint('c', { steps: [[{ n: 2 }]] }))).toEqual([{ n: 1 }]);
});

describe('functions of rows and of the package', () => {
  async function through(step: dfs.Step) {
    const box = sandbox({ 'a.csv': 'id,x\n1,1.10\n2,nd\n3,bdl\n' });
    const dump = dfs.dump_to_path('out', { preserve_missing_values: true });
    await Flow(dfs.load('a.csv', { missing_values: ['nd', 'bdl'] }), step, dump).process();
    return box.read('out/a.csv').replaceAll('\r', '');
  }

  it('keep the text and marker of each cell, through copies and in any order', async () => {
    const reversed = (rows: Rows) => [...rows].map((row) => ({ ...row, y: 1 })).reverse();
    expect(await through(reversed)).toBe('id,x,y\n3,bdl,1\n2,nd,1\n1,1.10,1\n');
  });

  it('may be async generators', async () => {
    async function* first(rows: Rows) {
      yield (await rows.next()).value;
    }
    expect(await through(first)).toBe('id,x\n1,1.10\n');
  });

  it('rename and reorder fields in the descriptor alone', async () => {
    const edit = (pkg: Package) => {
      pkg.get_resource('a').schema.fields.reverse()[0].name = 'z';
    };
    expect(await through(edit)).toBe('z,id\n1.10,1\nnd,2\nbdl,3\n');
  });

  it('add and remove resources', async () => {
    function* swap(pkg: Package) {
      pkg.remove_resource('res_1');
      pkg.add_resource({ name: 'days', schema: { fields: [{ name: 'day', type: 'date' }] } });
      yield pkg;
      yield* pkg;
      yield [{ day: '2021-07-04' }];
    }
    const [rows] = await Flow([{ a: 1 }], [{ b: 2 }], swap).results();
    expect(rows).toEqual([[{ b: 2 }], [{ day: new Date('2021-07-04') }]]);
  });

  it.each([
    [(rows: Rows) => void rows, 'expected the function to give rows'],
    [(rows: Rows) => [...rows].map(() => 1), 'row 1: expected a row'],
    [(pkg: Package) => [pkg], 'no rows for the resource "res_1"'],
    [(pkg: Package) => [pkg, [], []], 'more than the 1 resource'],
    [(pkg: Package) => [...pkg], 'did not start with the descriptor'],
    [
      (pkg: Package) => void (pkg.get_resource('res_1').schema.fields[0].type = 'date'),
      'row 1, field "a"',
    ],
  ])('explain mistake %#', async (step, message) => {
    await expect(Flow([{ a: 'x' }], step).process()).rejects.toThrow(message);
  });
});

it.each([false, true])('leaves no temporary files (failing: %s)', async (fails) => {
  const { dir } = sandbox();
  mkdirSync('tmp');
  removeScratch();
  vi.stubEnv('TMPDIR', `${dir}/tmp`);
  const failure = new RangeError('the source broke');
  let during: string[] = [];
  function* many() {
    for (let n = 0; n < 70_000; n++) yield { n };
    during = readdirSync('tmp');
    if (fails) throw failure;
  }
  const cause = await Flow(many)
    .process()
    .then(
      () => undefined,
      (error) => error.cause,
    );
  expect([during.length, readdirSync('tmp'), cause]).toEqual([1, [], fails ? failure : undefined]);
});
