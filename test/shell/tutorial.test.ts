import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ROOT, sandbox } from '../support/sandbox.js';

it.each(['docs/tutorial.md', 'docs/recipes.md', 'README.md'])(
  '%s shows what its lines print (npm run docs writes it)',
  (page) => {
    const fresh = sandbox().ok(`node '${ROOT}scripts/tutorial.js' ${page} --print`);
    expect(readFileSync(ROOT + page, 'utf8')).toBe(fresh);
  },
);
