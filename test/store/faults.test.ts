import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distinctFiles } from '../../src/store/package-files.js';
import { Store } from '../../src/store/store.js';
import { ROOT, sandbox } from '../support/sandbox.js';

const csv = (rows: number, tag: string) =>
  `n,tag\n${Array.from({ length: rows }, (_, i) => `${i},${tag}${i % 97}\n`).join('')}`;
const FILES = { 'old.csv': csv(3, 'old'), 'new.csv': csv(70_000, 'new') };
const SETUP =
  'dfs load old.csv; dfs -d=checkpoint:kept; dfs -d=out; dfs load new.csv -l=null -d=checkpoint:new';

/** Runs dfs with a fault at its nth change to the disk. Gives whether it got that far. */
async function runWithFault(box, words: string[], fault: string, nth: number) {
  const args = ['--require', join(ROOT, 'test/support/fault.cjs'), join(ROOT, 'bin/dfs'), ...words];
  const env = { ...box.env, FAULT: fault, FAULT_AT: String(nth) };
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const [status] = await once(child, 'close');
  return { status, stderr, changes: Number(/changes: (\d+)/.exec(stderr)?.[1]) };
}

/** Every visible checkpoint is whole, and every visible file is the old one or the new one. */
function expectWhole() {
  const store = new Store();
  for (const name of [...store.numbered(), ...store.named()]) {
    for (const file of distinctFiles(store.open(name).pkg)) file.verify();
  }
  for (const state of [store.current(), store.open('kept')])
    expect([3, 70_000]).toContain(state.pkg.resources[0].rowCount);
  const { resources } = JSON.parse(readFileSync('out/datapackage.json', 'utf8'));
  expect(readFileSync(join('out', resources[0].path)).length).toBe(resources[0].bytes);
  for (const name of readdirSync('out').filter((each) => /^\w+\.csv$/.test(each))) {
    expect(readFileSync(join('out', name), 'utf8').replaceAll('\r', '')).toBe(FILES[name]);
  }
}

describe.each([
  ['a load', 'load new.csv -c'],
  ['a step', 'sort_rows tag -l=checkpoint:new'],
  ['a named overwrite with a row map', 'sort_rows tag -l=checkpoint:new -d=checkpoint:kept'],
  ['a dump', '-l=checkpoint:new -d=out'],
])('%s', (_what, line) => {
  it('leaves every state whole when it is killed or the disk fills', async () => {
    const box = sandbox(FILES);
    box.ok(`${SETUP}; mkdir clean; cp -a .dfs-checkpoints out clean`);
    const reset = () => box.ok('rm -rf .dfs-checkpoints out; cp -a clean/. .');
    const { changes } = await runWithFault(box, line.split(' '), 'none', 0);
    const moments = new Set(fc.sample(fc.noBias(fc.integer({ min: 1, max: changes })), 6));
    for (const nth of [changes - 1, changes - 2, ...moments]) {
      reset();
      expect((await runWithFault(box, line.split(' '), 'kill', nth)).status).toBe(null);
      expectWhole();
    }
    box.ok(`dfs ${line}`);
    reset();
    const { status, stderr } = await runWithFault(box, line.split(' '), 'ENOSPC', 3);
    expect([status, stderr]).toEqual([1, expect.stringContaining('the disk is full')]);
    expectWhole();
    expect(new Store().current().pkg.resources[0].rowCount).toBe(3);
  });
});

it('says what to do in a read-only folder', async () => {
  const { status, stderr } = await runWithFault(sandbox(FILES), ['load', 'old.csv'], 'EROFS', 1);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/read-only\n {2}Set DFS_CHECKPOINTS/),
  ]);
});

it.each(['checkpoint:kept', 'out'])(
  'syncs %s to the disk before it is put in place',
  async (place) => {
    const { stderr } = await runWithFault(
      sandbox(FILES),
      ['load', 'old.csv', `-d=${place}`],
      'trace',
      0,
    );
    expect(stderr).toMatch(/fsyncSync\n[^]*renameSync\n[^]*fsyncSync\n[^]*saved: /);
  },
);
