import { readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ownPrefix, TEMPORARY, tidyUp, WRITING_LINK } from '../../src/base/leftovers.js';
import { ROOT, sandbox } from '../support/sandbox.js';

const GONE = 99_999_999;

it('frees at once what an ended process of this machine left, and that of others after an hour', () => {
  const [ended, running] = [`${ownPrefix(TEMPORARY, GONE)}a`, `${ownPrefix()}a`];
  const [young, old] = [`.tmp-${GONE}-elsewhere-young`, `.tmp-${GONE}-elsewhere-old`];
  sandbox(Object.fromEntries([ended, running, young, old].map((name) => [`${name}/1`, ''])));
  const minutesAgo = (minutes: number) => Date.now() / 1000 - minutes * 60;
  utimesSync(young, minutesAgo(59), minutesAgo(59));
  utimesSync(old, minutesAgo(61), minutesAgo(61));
  expect(tidyUp('.')).toBe(2);
  expect(readdirSync('.').sort()).toEqual([running, young].sort());
});

it("follows no link in a leftover to the user's own files", () => {
  const ended = `${ownPrefix(TEMPORARY, GONE)}a`;
  const box = sandbox({ [`${ended}/1`]: '', 'data/a.csv': 'a\n' });
  symlinkSync(join(box.dir, 'data'), join(ended, `2${WRITING_LINK}`));
  tidyUp('.');
  expect([box.has(ended), box.has('data/a.csv')]).toEqual([false, true]);
});

it.each(['sort_rows n --reverse', 'save out/a.csv'])(
  'the next command frees what a killed %s left',
  (step) => {
    const rows = Array.from({ length: 70_000 }, (_, i) => i).join('\n');
    const box = sandbox({ 'a.csv': `n\n${rows}\n` });
    const hidden = () => box.ok("find . -name '.tmp-*' -o -name '.dfs-writing-*'");
    const dfs = `node --require ${ROOT}/test/support/fault.cjs ${ROOT}/bin/dfs`;
    box.ok('dfs load a.csv');
    box.sh(`FAULT=kill FAULT_AT=3 ${dfs} ${step}`);
    expect(hidden()).not.toBe('');
    box.ok('dfs history');
    expect(hidden()).toBe('');
  },
);
