import { statSync, utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { typeSittings } from '../support/repl.js';
import { sandbox } from '../support/sandbox.js';

const LINES = [
  'load a.csv',
  `'lambda row: row.update(m=row["n"] * 2)'`,
  'sort_rows "$1"',
  'head 1',
];

const filesOf = (lines: string[]) => ({ 'a.csv': 'n\n2\n1\n', 's.dfs': lines.join('\n') });

function skippedIn(stderr: string) {
  return [...stderr.matchAll(/^s\.dfs:(\d+): .*from the cache$/gm)].map(([, line]) => Number(line));
}

function scripted(lines = LINES) {
  const box = sandbox(filesOf(lines));
  const run = (more = '') => {
    const { stdout, stderr } = box.sh(`dfs s.dfs n -o=csv ${more}`);
    return { stdout, stderr, skipped: skippedIn(stderr) };
  };
  return { box, run };
}

it('skips unchanged steps and runs only an edited last line', () => {
  const { box, run } = scripted();
  expect(run()).toMatchObject({ stdout: 'n,m\n1,2\n', skipped: [] });
  expect(run()).toMatchObject({ stdout: 'n,m\n1,2\n', skipped: [1, 2, 3, 4] });
  expect(run('--no-cache').skipped).toEqual([]);
  box.write({ 's.dfs': LINES.with(-1, 'tail 1').join('\n') });
  expect(run()).toMatchObject({ stdout: 'n,m\n2,4\n', skipped: [1, 2, 3] });
});

it('sees a changed file whose size and time are the same', () => {
  const { box, run } = scripted();
  run();
  const { atime, mtime } = statSync('a.csv');
  box.write({ 'a.csv': 'n\n2\n0\n' });
  utimesSync('a.csv', atime, mtime);
  expect(run()).toMatchObject({ stdout: 'n,m\n0,0\n', skipped: [] });
});

describe('a second run', () => {
  const lines = [
    'ls',
    "load '*.csv'",
    'save out.csv',
    'exec --command=true',
    "'row => { row.m = 1 }'",
    "filter_rows 'row => true'",
    `'lambda row: row.update(t=datetime.datetime.now())'`,
    "sql 'SELECT random() AS r'",
    'checkpoint kept',
  ];
  const results = typeSittings(
    lines.map((line) => ({ files: filesOf(['load a.csv', line]), lines: ['s.dfs', 's.dfs'] })),
  );

  it.each(lines)('always runs %s', (line) => {
    const { said, errors } = results[lines.indexOf(line)];
    expect([errors, skippedIn(said[1])]).toEqual([[], [1]]);
  });
});

it('tells again what a skipped step told', () => {
  const { run } = scripted(['load a.csv', 'load a.csv']);
  run();
  expect(run()).toMatchObject({ skipped: [1, 2], stderr: expect.stringContaining('"a_2"') });
});

it('keeps what scripts leave behind within DFS_CACHE_SIZE', () => {
  const box = sandbox({
    'a.csv': `n\n${'1\n'.repeat(20_000)}`,
    's.dfs': 'load a.csv\n--fields=+run=$1{__rownum}\n',
  });
  box.ok('dfs load a.csv --dump=checkpoint:kept; dfs load a.csv');
  box.ok('for i in 1 2 3 4 5 6; do DFS_CACHE_SIZE=600kB dfs s.dfs $i >/dev/null; done');
  expect(Number(box.ok('du -sk .dfs-checkpoints | cut -f1'))).toBeLessThan(1200);
  expect(['kept', '__1', '__2', '__7'].map((name) => box.has(`.dfs-checkpoints/${name}`))).toEqual([
    true,
    true,
    false,
    true,
  ]);
});
