import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { takeRows } from '../../src/ops/rows.js';
import { readCheckpoint } from '../../src/store/manifest.js';
import { distinctFiles } from '../../src/store/package-files.js';
import { EMPTY_STATE } from '../../src/store/state.js';
import { Store } from '../../src/store/store.js';
import { rowRange } from '../../src/table/row-maps/row-list.js';
import { typeLines } from '../support/repl.js';
import { ROOT, sandbox } from '../support/sandbox.js';
import { packageOf, rowsOf, table } from '../support/tables.js';

const ROWS = Array.from({ length: 200 }, (_, i) => [String(i), i % 3 ? 'north' : 'south']);
const rowsIn = (folder: string) => rowsOf(readCheckpoint(folder).pkg.resources[0]);

/** Saves a table with a dictionary, then reversed, then without its first row. */
function saveThree() {
  sandbox();
  const store = new Store();
  let resource = table('t', ['n', 'zone'], ROWS);
  return [rowRange(0, 200), rowRange(0, 200).reverse(), rowRange(1, 200)].map((rows) => {
    resource = takeRows(resource, rows, { memory: Infinity });
    return store.saveNext({ ...EMPTY_STATE, pkg: packageOf(resource) }).folder;
  });
}

it.each([0, 1, 2])('removing folder %d harms no other checkpoint', (gone) => {
  const folders = saveThree();
  const expected = [ROWS, ROWS.toReversed(), ROWS.toReversed().slice(1)];
  rmSync(folders[gone], { recursive: true });
  expect(folders.toSpliced(gone, 1).map(rowsIn)).toEqual(expected.toSpliced(gone, 1));
});

describe.each([
  ['row map', ({ map }) => map.files[0]],
  ['column file', ({ base }) => base.file],
])('a %s of a mapped dictionary column', (what, fileOf) => {
  const pathIn = (folder: string) =>
    join(folder, fileOf(readCheckpoint(folder).pkg.resources[0].columns[1].data).name);

  it('is found out whichever of its bytes is altered, and never gives other rows', () => {
    const folder = saveThree()[1];
    const [path, whole] = [pathIn(folder), readFileSync(pathIn(folder))];
    for (let at = 0; at < whole.length; at += 7) {
      writeFileSync(path, whole.with(at, whole[at] ^ 1));
      const files = distinctFiles(readCheckpoint(folder).pkg);
      expect(() => files.forEach((file) => file.verify())).toThrow(
        `the ${what} ${path} was altered`,
      );
      let outcome;
      try {
        outcome = JSON.stringify(rowsIn(folder));
      } catch (error) {
        outcome = error.code;
      }
      expect([JSON.stringify(ROWS.toReversed()), 'damaged-checkpoint']).toContain(outcome);
    }
  });

  it.each([
    [(path) => truncateSync(path, 9), 'has 9 bytes, not'],
    [(path) => rmSync(path), 'is missing'],
  ])('is reported when it is cut or gone', (harm, message) => {
    const folder = saveThree()[1];
    const path = pathIn(folder);
    harm(path);
    expect(() => rowsIn(folder)).toThrow(`the ${what} ${path} ${message}`);
  });
});

it('a manifest that does not list its row map is reported', () => {
  const folder = saveThree()[1];
  const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify({ ...manifest, maps: {} }));
  expect(() => rowsIn(folder)).toThrow('a row map is not listed');
});

it('pipelines that sort and filter at once each get their own rows, and leave one name whole', () => {
  const box = sandbox({ 'a.csv': `n,zone\n${ROWS.map((row) => `${row.join()}\n`).join('')}` });
  const sorted = 'dfs sort_rows n --reverse -l=checkpoint:1';
  const kept = `dfs filter_rows "{n} < $((100 + i))" -d=checkpoint:same -o=csv > $i.csv`;
  box.ok(`dfs load a.csv; for i in 1 2 3; do ${sorted} | ${kept} & done; wait; dfs verify`);
  expect([1, 2, 3].map((i) => box.read(`${i}.csv`).split('\n')[1])).toEqual([
    '100,north',
    '101,north',
    '102,south',
  ]);
  const { pkg, folder } = new Store().open('same');
  const names = [...distinctFiles(pkg).map(({ name }) => name), 'manifest.json'];
  expect(readdirSync(folder).sort()).toEqual(names.sort());
});

it('a store of format 1 keeps its history, its undo and its names, and takes new steps', () => {
  const box = sandbox();
  cpSync(`${ROOT}/test/store/format-1-store`, '.dfs-checkpoints', { recursive: true });
  const show = '-o=csv -d=null';
  const lines = [show, 'redo', show, 'undo', 'sort_rows n --reverse', show, 'undo 3', show];
  const { stdout } = typeLines(box, [...lines, `-l=checkpoint:sorted ${show}`]);
  expect(stdout.split('n,temp\n').slice(1)).toEqual([
    '2,5\n3,4.10\n',
    '2,5\n',
    '3,4.10\n2,5\n',
    '3,4.10\n1,\n2,5\n',
    '1,\n2,5\n3,4.10\n',
  ]);
  expect(box.ok('dfs verify; dfs redo 3; dfs script')).toMatch(
    /load[^]*sort_rows n\n[^]*filter_rows[^]*sort_rows n --reverse/,
  );
});
