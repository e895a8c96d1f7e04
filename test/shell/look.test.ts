import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { typeLines } from '../support/repl.js';
import { sandbox } from '../support/sandbox.js';

const FILES = { 'a.csv': 'site,depth\nA,5\nB,250\nA,120\n', 'jan.csv': 'day\n1\n2\n' };
const checkpoints = () => readdirSync('.dfs-checkpoints').filter((name) => name[0] !== '.');

it('saves no checkpoint for a look, a look at a file or a peek', () => {
  const box = sandbox(FILES);
  const looks = ['show', 'count', 'frequency site', 'schema', 'search A', 'similar_values site'];
  const { errors, stdout } = typeLines(box, [
    'load a.csv',
    ...looks,
    'describe --brief',
    'describe --stdout',
    'describe -l jan.csv',
    'show -l jan.csv',
    'printer --peek',
    'head 1 --peek',
    'load jan.csv --peek',
    'save out.csv --peek',
    'checkpoint kept --peek',
    'count -o=csv',
  ]);
  expect(errors).toEqual([]);
  expect(stdout).toMatch(/count\n3\n$/);
  expect(checkpoints()).toEqual(['__1']);
  expect(box.has('out.csv')).toBe(false);
});

it('prints the answer alone, even if it is empty or the look fails', () => {
  const box = sandbox(FILES);
  expect(box.sh('dfs load a.csv -q | dfs count')).toEqual({ status: 0, stdout: '3\n', stderr: '' });
  expect(box.sh('dfs search zzz')).toMatchObject({ status: 0, stdout: '' });
  expect(box.sh('dfs frequency nope')).toMatchObject({ status: 1, stdout: '' });
});

it('hands the file of a look on to the next step in a pipe', () => {
  expect(sandbox(FILES).ok('dfs printer -l jan.csv | dfs head 1 -o=csv')).toBe('day\n1\n');
});

it('stops quietly when the reader does', () => {
  const box = sandbox({ 'long.csv': `n\n${'12345678\n'.repeat(20_000)}` });
  expect(box.sh('dfs show -l long.csv | head -1')).toMatchObject({ status: 0, stderr: '' });
});

it('shows the result of a peek, and holds back what a script would write', () => {
  const box = sandbox({ ...FILES, 's.dfs': 'load a.csv\nhead 1\nsave out.csv\n' });
  const { stdout, said } = typeLines(box, ['s.dfs --peek', 'tail 1 -l a.csv --peek -o=csv']);
  expect(stdout).toMatch(/^# .*\n.*\n.*\n1 +A +5\nsite,depth\nA,120\n$/);
  expect(said[0]).toMatch(/save: not run[^]*\[not saved\] a: 1 row/);
  expect(box.has('out.csv')).toBe(false);
  expect(checkpoints()).toEqual([]);
});

it('refuses what a look or a peek cannot do, and what bash would misread', () => {
  const cases = [
    ['show --clear', 'show saves nothing, so it takes no --clear'],
    ['count --dump=out', 'takes no --dump'],
    ['show --fields=depth:string', '--fields takes only names'],
    ['head --peek --dump=checkpoint:x', '--peek saves nothing'],
    ['undo --peek', 'cannot run undo'],
    ['exec true --returncode_field=status --peek', 'Run it without --peek'],
    ['show jan.csv', 'To look at that file: dfs show --load=jan.csv'],
    ['count jan.csv', 'To look at that file: dfs count --load=jan.csv'],
    ['select site depth', 'In dfs that is select_fields: select_fields site depth'],
    ['select site', 'select_fields site'],
    ['SELECT * FROM a', 'In dfs that is sql'],
    ['count depth > 100', 'Put the expression in single quotes'],
    ['dfs groupby site', 'In dfs that is aggregate'],
    ['dfs mutate', 'In dfs that is compute'],
    ['dfs columns', 'In dfs that is schema'],
  ];
  const box = sandbox(FILES);
  const lines = ['load a.csv', ...cases.map(([line]) => line), 'count > 100', 'count 2>&1'];
  const { errors, stdout } = typeLines(box, lines);
  expect(errors).toEqual(cases.map(([, text]) => expect.stringContaining(text)));
  expect([stdout, box.read('100'), checkpoints()]).toEqual(['3\n', '3\n', ['__1']]);
});

it('leaves --peek=VALUE to a processor that takes any option', () => {
  const { stdout } = typeLines(sandbox(FILES), ['load a.csv', 'update_package --peek=far -o=json']);
  expect(stdout).toContain('"peek": "far"');
});

it('says when -o leaves markers out, and how to keep them', () => {
  const box = sandbox({ 'a.csv': 'id,x\n1,nd\n' });
  const { stdout, stderr } = box.sh(`dfs load a.csv --missing_values=nd -o=csv; dfs show -o=jsonl
    TABLESCHEMA_PRESERVE_MISSING_VALUES=1 dfs show -o=csv`);
  expect(stdout).toBe('id,x\n1,\n{"id":1,"x":null}\nid,x\n1,nd\n');
  expect(stderr.match(/wrote 1 missing-value marker \("nd"\) as \w+/g)).toHaveLength(2);
  expect(stderr).toContain('set TABLESCHEMA_PRESERVE_MISSING_VALUES=1');
});
