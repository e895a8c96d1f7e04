import { expect, it } from 'vitest';
import { COMMANDS } from '../../src/shell/commands/index.js';
import { searchDeclarations } from '../../src/shell/help/search.js';
import { findRunnable } from '../../src/shell/runnable.js';
import { typeLines } from '../support/repl.js';
import { sandbox } from '../support/sandbox.js';

it.each([
  ['uniq', 'deduplicate'],
  ['Group-By', 'aggregate'],
  ['primary', 'set_primary_key'],
  ['aliases', 'import'],
])('finds %s first as %s', async (word, name) => {
  expect((await searchDeclarations(word, COMMANDS))[0].name).toBe(name);
});

it('opens with everyday commands that exist, on the first screen', async () => {
  const screen = sandbox().ok('dfs --help').split('\n').slice(0, 24).join('\n');
  const [, everyday] = /Everyday commands:\n([^]*?)\n\n[^]*Examples:/.exec(screen) ?? [];
  const names = everyday.split('\n').flatMap((line) => line.split(/ {2,}/)[2].split(', '));
  expect(names).toContain('undo');
  for (const name of names) await findRunnable(name, COMMANDS);
});

it("shows BCO-DMO's processor under the name that reaches it, and fails on a word that finds nothing", () => {
  const { stdout, errors } = typeLines(sandbox(), ['help bcodmo.load', 'help qqqq']);
  expect(stdout).toMatch(/^dfs bcodmo\.load FROM/);
  expect(errors).toEqual([expect.stringContaining('unknown processor "qqqq"')]);
});
