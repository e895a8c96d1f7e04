import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/shell/commands/index.js';
import { allSections } from '../../src/shell/help/catalog.js';
import { referencePage } from '../../src/shell/help/markdown.js';
import { testExamples } from '../support/examples.js';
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

describe('examples', () => testExamples(declarations));
