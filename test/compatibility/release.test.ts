// Each release-*.json records what that release offered. It is never edited afterwards.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as dfs from '../../src/index.js';
import { findParam } from '../../src/params/bind.js';
import { COMMANDS } from '../../src/shell/commands/index.js';
import { isFirstName } from '../../src/shell/first-names.js';
import { SHELL_OPTIONS } from '../../src/shell/options.js';
import { findRunnable } from '../../src/shell/runnable.js';
import { testExamples } from '../support/examples.js';
import { ROOT } from '../support/sandbox.js';

const FOLDER = `${ROOT}/test/compatibility`;

function expectSameCalls(now, { positional = [], pythonOrder = [], options, flags, required }) {
  const keyOf = (name: string) => findParam(now, name);
  expect(options.filter((name) => keyOf(name) === undefined)).toEqual([]);
  expect(flags.filter((name) => !now.params[keyOf(name)].type.isFlag)).toEqual([]);
  expect((now.positional ?? []).slice(0, positional.length)).toEqual(positional.map(keyOf));
  expect((now.pythonOrder ?? []).slice(0, pythonOrder.length)).toEqual(pythonOrder.map(keyOf));
  const requiredNow = Object.keys(now.params).filter((key) => now.params[key].isRequired);
  expect(required.map(keyOf)).toEqual(expect.arrayContaining(requiredNow));
}

/** `script` now adds checks after each load, as docs/upgrading.md says. `--loose` gives the old text. */
function withLooseScript(command) {
  if (command.name !== 'script') return command;
  const examples = command.examples.map((each) => ({
    ...each,
    command: `${each.command} --loose`,
  }));
  return { ...command, examples };
}

it('lets no name of the first release give way to a program or a module', () => {
  const { commands } = JSON.parse(readFileSync(`${FOLDER}/release-0.1.0.json`, 'utf8'));
  expect(commands.filter(({ name }) => !isFirstName(name))).toEqual([]);
});

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith('.json')))('%s', (file) => {
  const { library, shell, commands } = JSON.parse(readFileSync(`${FOLDER}/${file}`, 'utf8'));

  it('still has every name of the library', () => {
    const valueAt = (path: string) => path.split('.').reduce((owner, key) => owner?.[key], dfs);
    expect(library.filter((path) => valueAt(path) === undefined)).toEqual([]);
  });

  it('still takes the options of every command', () => expectSameCalls(SHELL_OPTIONS, shell));

  it.each(commands)('still takes the arguments of $name', async (released: any) => {
    const { processor, command } = await findRunnable(released.name, COMMANDS);
    expectSameCalls(processor ?? command, released);
  });

  testExamples(commands.map(withLooseScript));
});
