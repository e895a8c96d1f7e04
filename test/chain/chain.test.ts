import { expect, it } from 'vitest';
import { typeLines } from '../support/repl.js';
import { sandbox } from '../support/sandbox.js';

const FILES = { 'a.csv': 'a\n1\n' };

/** A step during which another dfs command runs from start to end. */
const during = (other: string) =>
  `exec --command='dfs ${other} -q </dev/null' --returncode_field=rc`;

it('names the checkpoint of a step that another command saved meanwhile', () => {
  const box = sandbox(FILES);
  const { said } = typeLines(box, ['load a.csv', during('add_field other integer 7')]);
  expect(said[1]).toContain('moved on to checkpoint 2 (add_field other integer 7)');
  const [, hint] = /To go on from it: (.*)/.exec(said[1]) ?? [];
  expect(box.ok(`${hint} -o=csv`)).toBe('a,other\n1,7\n');
});

it('tells of an undo meanwhile, but not of a command that only looked', () => {
  const { said } = typeLines(sandbox(FILES), ['load a.csv', during('printer'), during('undo')]);
  expect(said[1]).not.toContain('another dfs command');
  expect(said[2]).toContain('moved on to checkpoint 1 (load a.csv)');
});

it("spares the other command's result from --clear", () => {
  const box = sandbox({
    ...FILES,
    's.dfs': 'load a.csv\n!DFS_CALLER= "$(type -P dfs)" head 0 </dev/null\n',
  });
  box.ok('dfs load a.csv');
  expect(box.sh('dfs s.dfs --clear').stderr).toContain('checkpoint 2 (head 0)');
  expect([1, 2, 3].map((n) => box.has(`.dfs-checkpoints/__${n}`))).toEqual([false, true, true]);
});

it('compares the result of a script with the state before it', () => {
  const box = sandbox({ ...FILES, 's.dfs': 'load a.csv\nadd_field b integer 2\n' });
  const { stdout } = typeLines(box, ['load a.csv', 's.dfs', 'diff -o=json']);
  const { stdout: byStep } = typeLines(sandbox(FILES), [
    'load a.csv',
    'add_field b integer 2',
    'diff -o=json',
  ]);
  expect(stdout).toBe(byStep);
  expect(stdout).toContain('"b"');
});
