import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/shell/commands/index.js';
import { allSections } from '../../src/shell/help/catalog.js';
import { referencePage } from '../../src/shell/help/markdown.js';
import { typeSittings } from '../support/repl.js';
import { ROOT } from '../support/sandbox.js';

const declarations = (await allSections(COMMANDS)).flatMap((section) => section.declarations);

it('docs/reference.md is current (npm run docs writes it)', async () => {
  expect(readFileSync(join(ROOT, 'docs/reference.md'), 'utf8')).toBe(await referencePage(COMMANDS));
});

it.each(declarations)('$name names only its own parameters, and has an example', (declaration) => {
  const { positional = [], rest, params, examples } = declaration;
  expect(Object.keys(params)).toEqual(
    expect.arrayContaining([...positional, ...(rest ? [rest] : [])]),
  );
  expect(examples).not.toEqual([]);
});

describe('examples', () => {
  const examples = declarations.flatMap(({ name, examples: own }) =>
    own.map((each) => ({ name, ...each })),
  );
  const results = typeSittings(
    examples.map(({ given = {}, files, after = [], command, gives }) => {
      const tables = Object.entries(given).map(([name, csv]) => [`.given/${name}.csv`, csv]);
      const result = gives === undefined ? [] : ['-o=csv --dump=null -q'];
      return {
        files: { ...files, ...Object.fromEntries(tables) },
        lines: [...tables.map(([path]) => `load ${path}`), ...after, `dfs ${command}`, ...result],
      };
    }),
  );

  it.each(examples.map((each, index) => ({ ...each, index })))('$name: $about', (example) => {
    const { given = {}, after = [], fails, gives, shows, writes, index } = example;
    const { stdout, said, errors, read } = results[index];
    const own = said[Object.keys(given).length + after.length];
    expect(errors).toEqual(fails ? [own] : []);
    expect(gives ?? shows ?? writes).toBeDefined();
    if (gives !== undefined) expect(stdout).toBe(gives);
    if (shows !== undefined) expect(stdout + own).toContain(shows);
    for (const [path, text] of Object.entries(writes ?? {})) expect(read(path)).toContain(text);
  });
});
