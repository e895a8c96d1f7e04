import { chmodSync } from 'node:fs';
import { expect, it } from 'vitest';
import { isFirstName } from '../../src/shell/first-names.js';
import { stepNames } from '../../src/shell/script/bash.js';
import { typeLines } from '../support/repl.js';
import { sandbox } from '../support/sandbox.js';

const NAMES = stepNames().filter((name) => !isFirstName(name) && !name.includes('.'));
const forEach = (make: (name: string) => string) => NAMES.map(make);
const filesOf = (path: (name: string) => string, text: (name: string) => string) =>
  Object.fromEntries(NAMES.map((name) => [path(name), text(name)]));
const EVERY_OWN = forEach((name) => `own ${name}\n`).join('');

it('knows the later names', () => {
  expect(NAMES).toEqual(expect.arrayContaining(['show', 'count', 'similar_values', 'compute']));
});

it('leaves every later name to a module, in a script and in a pipeline spec', () => {
  const box = sandbox({
    'a.csv': 'id\n1\n',
    'all.dfs': ['load a.csv', ...NAMES].join('\n'),
    'pipeline-spec.yaml': `p:\n  pipeline:\n    - {run: load, parameters: {from: a.csv}}\n${forEach((name) => `    - run: ${name}\n`).join('')}`,
    ...filesOf(
      (name) => `mine/${name}.mjs`,
      (name) => `export default (row) => { row.by_${name} = 1; };`,
    ),
  });
  const table = `id,${forEach((name) => `by_${name}`).join()}\n1,${forEach(() => '1').join()}\n`;
  expect(box.ok('DFS_PROCESSOR_PATH=mine dfs all.dfs -o=csv')).toBe(table);
  expect(box.ok('DFS_PROCESSOR_PATH=mine dfs run -o=csv')).toBe(table);
});

it('leaves every later name to a dfs script in the working folder', () => {
  const box = sandbox(filesOf(String, (name) => `#!/usr/bin/env dfs\necho own ${name}\n`));
  expect(typeLines(box, NAMES).stdout).toBe(EVERY_OWN);
});

it.each([
  ['a program', ['PATH=$PWD/bin:$PATH']],
  ['a function', [forEach((name) => `${name}() { echo own ${name}; }`).join('; ')]],
  ['an alias', [`alias ${forEach((name) => `${name}='echo own ${name}'`).join(' ')}`]],
])('leaves every later name to %s, at the start of a line and later in it', (_, setup) => {
  const programs = filesOf(
    (name) => `bin/${name}`,
    (name) => `#!/bin/sh\necho own ${name}\n`,
  );
  const lines = [...setup, ...NAMES, `true; ${NAMES.join('; ')}`, 'load a.csv', 'dfs count'];
  const box = sandbox({ ...programs, 'a.csv': 'id\n1\n', 's.dfs': lines.join('\n') });
  for (const path of Object.keys(programs)) chmodSync(path, 0o755);
  expect(box.ok('dfs s.dfs')).toBe(`${EVERY_OWN}${EVERY_OWN}1\n`);
});
