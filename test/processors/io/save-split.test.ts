import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { duckDbRows, randomTable } from '../../support/duckdb-oracle.js';
import { steps } from '../../support/steps.js';
import { type Cell, table } from '../../support/tables.js';

const root = mkdtempSync(join(tmpdir(), 'split-'));
afterAll(() => rmSync(root, { recursive: true }));

const sites = (...names: Cell[]) =>
  table(
    't',
    ['site', 'n:integer'],
    names.map((name, i) => [name, i]),
  );

/** Saves into `out` in a new folder, and gives every file of that folder. */
async function split(input: ReturnType<typeof table>, name: string, options = '') {
  const folder = mkdtempSync(join(root, 'run-'));
  const { notes } = await steps(input, `save '${folder}/out/${name}' --split ${options}`);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const text = (path: string) =>
    String(path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path));
  return {
    notes,
    files: Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), text(path)])),
  };
}

it('puts the rows in the files that DuckDB groups them into', async () => {
  const tables = randomTable('t', ['site', 'day:date', 'n:integer'], { site: ['a', 'b'] });
  const query = `SELECT 'out/' || coalesce(site, 'null') || '/' || coalesce(strftime(day, '%m'), 'null') || '.csv' AS path,
    'site,day,n\n' || string_agg(concat(site, ',', day, ',', n, '\n'), '' ORDER BY i) FROM t GROUP BY path`;
  const property = fc.asyncProperty(tables, async (drawn) => {
    const { files } = await split(table('t', drawn.fields, drawn.rows), '{site}/{day:%m}.csv');
    expect(files).toEqual(Object.fromEntries(await duckDbRows([drawn], query)));
  });
  await fc.assert(property, { seed: 15, numRuns: 5 });
});

it('keeps every value inside the folder', async () => {
  const { files } = await split(
    sites('..', '../x', 'a/b', 'a%2Fb', 'c:\\d\n'),
    '{site}/rows.csv.gz',
  );
  const folders = ['%2E%2E', '%2E.%2Fx', 'a%2Fb', 'a%252Fb', 'c%3A%5Cd%0A'];
  expect(Object.keys(files).sort()).toEqual(
    folders.map((name) => `out/${name}/rows.csv.gz`).sort(),
  );
  expect(files['out/a%2Fb/rows.csv.gz']).toBe('site,n\na/b,2\n');
});

it('gives values whose names would clash files of their own, and says so', async () => {
  const { files, notes } = await split(sites('a', 'A', 'a~2', 'null', null), '{site}.csv');
  expect(files).toEqual({
    'out/a.csv': 'site,n\na,0\n',
    'out/A~3.csv': 'site,n\nA,1\n',
    'out/a~2.csv': 'site,n\na~2,2\n',
    'out/null.csv': 'site,n\nnull,3\n',
    'out/null~2.csv': 'site,n\n,4\n',
  });
  expect(notes.filter((note) => note.includes('would clash'))).toEqual([
    expect.stringMatching(/^the file for "A" would clash/),
    expect.stringMatching(/^the file for a null would clash/),
  ]);
});

it('writes no file if one of them cannot be written', async () => {
  const folder = mkdtempSync(join(root, 'run-'));
  mkdirSync(join(folder, 'b.csv'));
  await expect(steps(sites('a', 'b'), `save '${folder}/{site}.csv' --split`)).rejects.toThrow(
    'is a folder',
  );
  expect(readdirSync(folder)).toEqual(['b.csv']);
});

it('points to --split when a name has a field in it', async () => {
  const { notes } = await steps(sites('a'), `save '${root}/{site}.csv'`);
  expect(notes[0]).toContain('--split writes one for each value');
});

it.each([
  ['all.csv', '', '--split needs a field in the name of the file'],
  ['{place}.csv', '', 't has no field "place"'],
  ['{n}/', '--format=csv', 'expected the name of a file'],
  ['{n}.csv', '--max_files=1', 'that would write 2 files, but the limit is 1'],
  ['{site}.csv', '', 'is too long for the name of a file'],
])('refuses %s %s', (name, options, message) =>
  expect(split(sites('a', 'x'.repeat(300)), name, options)).rejects.toThrow(message),
);
