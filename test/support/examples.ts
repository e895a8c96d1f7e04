import { expect, it } from 'vitest';
import type { Declaration } from '../../src/params/declaration.js';
import { typeSittings } from './repl.js';

/** Runs the examples of these declarations in one REPL, and makes a test of each. */
export function testExamples(
  declarations: readonly Pick<Declaration, 'name' | 'examples'>[],
  inPython = false,
) {
  const examples = declarations.flatMap(({ name, examples: own }) =>
    own
      .filter(
        (each) =>
          !each.needsServer && !each.needsTerminal && (each.needsPython ?? false) === inPython,
      )
      .map((each) => ({ name, ...each })),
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
}
