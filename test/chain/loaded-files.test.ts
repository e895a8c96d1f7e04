import { expect, it, vi } from 'vitest';
import { dump_to_path, Flow, load } from '../../src/index.js';
import { typeLines } from '../support/repl.js';
import { sandbox } from '../support/sandbox.js';

const SOURCE = 'a;b\n1.10;nd\n2;x\n';
const wayBack = (said: string) => /To get it back: (.*)/.exec(said)?.[1];

it.each([
  [["load 'my a.csv'", 'head 1'], "save 'my a.csv'"],
  [["load 'my a.csv' x", 'sql "select 1 as n"'], 'save link.csv'],
  [['load link.csv', "update_resource link --path='my a.csv'"], 'dump_to_path'],
  [['export F="my a.csv"', 'load env://F'], "stream './my a.csv'"],
  [["--load='my a.csv'"], "dump_to_zip 'my a.csv'"],
  [['s.dfs', 's.dfs'], "save 'my a.csv'"],
])('after %j, %s keeps the source until gc', (before, step) => {
  const box = sandbox({ 'my a.csv': SOURCE, 's.dfs': "load 'my a.csv'\naggregate n=count\n" });
  const { said, errors } = typeLines(box, ["ln -s 'my a.csv' link.csv", ...before, step]);
  expect(errors).toEqual([]);
  expect(box.read('my a.csv')).not.toBe(SOURCE);
  const restore = wayBack(said.at(-1) as string) as string;
  box.ok(restore);
  expect(box.read('my a.csv')).toBe(SOURCE);
  expect(box.sh(`dfs gc && ${restore}`).stderr).toMatch(/1 replaced file[^]*No such file/);
});

it('says nothing of a file that this history did not load', () => {
  const box = sandbox({ 'a.csv': SOURCE, 'b.csv': SOURCE });
  const { said } = typeLines(box, ['load b.csv', 'load a.csv --clear', 'save b.csv']);
  expect(said[2]).not.toContain('replaced');
});

it('leaves the source as it is if it cannot be kept', () => {
  const box = sandbox({ 'a.csv': SOURCE, '.dfs-checkpoints/.replaced': 'in the way' });
  const { errors } = typeLines(box, ['load a.csv', 'save a.csv']);
  expect(errors[0]).toContain('cannot be kept before it is replaced');
  expect(box.read('a.csv')).toBe(SOURCE);
});

it('keeps a source that a flow writes over', async () => {
  const box = sandbox({ 'a.csv': SOURCE });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  await Flow(load('a.csv'), dump_to_path()).process();
  const said = warn.mock.calls.join('\n');
  warn.mockRestore();
  box.ok(wayBack(said) as string);
  expect(box.read('a.csv')).toBe(SOURCE);
});
