import { pathToFileURL } from 'node:url';
import { afterEach, expect, it } from 'vitest';
import { runProcessor } from '../../../../src/engine/run.js';
import { findUserProcessor, listUserProcessors } from '../../../../src/processors/run/user/find.js';
import { ROOT, sandbox } from '../../../support/sandbox.js';
import { testContext } from '../../../support/steps.js';
import { packageOf, rowsOf, table } from '../../../support/tables.js';

const FILES = {
  'a.csv': 'n\n1\n2\n',
  'mine.mjs': `
    import { Flow, filter_rows } from '${pathToFileURL(`${ROOT}/dist/index.js`)}';
    /**
     * Label each row.
     *
     * The label may be anything.
     */
    export default (label, times = 1, { loud } = {}) => (row) => {
      console.log('seen');
      row.label = JSON.stringify([label, times, loud]);
    };
    export const above = (least) => Flow(filter_rows((row) => row.n > least));`,
  'lib/scale.mjs': `export default {
    summary: 'Multiply fields.',
    params: { by: { type: 'number', default: 10, help: 'The factor.' }, fields: { type: 'fields' } },
    positional: ['by', 'fields'],
    run: ({ by, fields }) => [(row) => { for (const name of fields) row[name] *= by; }, 'tail 1'],
  };`,
  'lib/tidy/last.mjs': 'export function* flow(rows) { yield [...rows].at(-1); }',
  'lib/double.cjs': 'module.exports = (row) => { row.n *= 2; };',
  'lib/old.py': '',
  'spews.py': 'from datapackage_pipelines.wrapper import spew',
  'two.mjs': 'export const a = 1, b = { run() {}, parms: {} };',
  'broken.mjs': 'throw new Error("no luck");',
};

const ownConsole = console;
afterEach(() => void (globalThis.console = ownConsole));

it.each([
  ['./mine.mjs 007 2 --loud', 'n,label\n1,"[""007"",2,true]"\n2,"[""007"",2,true]"\n'],
  ['./mine.mjs:above --least=1', 'n\n2\n'],
  ['scale 1.5 n', 'n\n3\n'],
])('runs dfs %s', (words, csv) => {
  const line = `dfs load a.csv | DFS_PROCESSOR_PATH=nowhere:lib dfs ${words} -o=csv`;
  expect(sandbox(FILES).ok(line)).toBe(csv);
});

it('gives help from a declaration or a comment', () => {
  const box = sandbox(FILES);
  expect(box.ok('DFS_PROCESSOR_PATH=lib dfs help scale')).toMatch(/Multiply fields[^]*The factor/);
  expect(box.ok('dfs ./mine.mjs --help')).toMatch(/Label each row[^]*--times/);
});

it.each([
  ['tidy.last', [['2']]],
  ['double', [['2'], ['4']]],
])('finds %s in a folder', async (name, rows) => {
  sandbox(FILES);
  const processor = await findUserProcessor(name, ['lib']);
  const input = packageOf(table('t', ['n:integer'], [[1], [2]]));
  const call = { positional: [], named: [] };
  const pkg = processor && (await runProcessor(processor, input, call, testContext().context));
  expect([processor?.kind, pkg?.resources.map(rowsOf)]).toEqual(['effect', [rows]]);
});

it('lists the modules of the folders, and knows no other name', async () => {
  sandbox(FILES);
  expect(listUserProcessors(['lib', 'nowhere'])).toEqual(['double', 'scale']);
  expect(await findUserProcessor('other', ['lib'])).toBeUndefined();
});

it.each([
  ['old:tidy', 'a Python file has no exports'],
  ['./spews.py', 'is a processor for datapackage-pipelines'],
  ['./gone.mjs', 'no such file'],
  ['./two.mjs', 'no default export'],
  ['./two.mjs:c', 'no export "c"'],
  ['./two.mjs:a', 'expected a step'],
  ['./two.mjs:b', 'unknown key "parms"'],
  ['./broken.mjs', './broken.mjs: no luck'],
])('explains what is wrong with %s', async (spec, message) => {
  sandbox(FILES);
  await expect(findUserProcessor(spec, ['lib'])).rejects.toThrow(message);
});

it('lets a module import dfs where dfs is not installed', () => {
  const box = sandbox({
    'a.csv': 'n\n1\n2\n',
    'down.mjs': `import { sort_rows } from 'dfs'; export default sort_rows('n', { reverse: true });`,
  });
  expect(box.ok('dfs load a.csv | dfs ./down.mjs -o=csv')).toBe('n\n2\n1\n');
});

it('says what to do with a TypeScript module', async () => {
  await expect(findUserProcessor('./mine.ts', [])).rejects.toThrow('is TypeScript');
});

it('runs a row function on the resources that are named', async () => {
  const { dir } = sandbox({ 'zero.mjs': 'export default (row) => { row.n = 0 };' });
  const processor = await findUserProcessor('zero', [dir]);
  const pkg = packageOf(...['a', 'b'].map((name) => table(name, ['n:integer'], [[1]])));
  const call = { positional: [], named: [['resources', 'a']] } as const;
  const result = processor && (await runProcessor(processor, pkg, call, testContext().context));
  expect(result?.resources.map(rowsOf)).toEqual([[['0']], [['1']]]);
});
