import { describe, expect, it } from 'vitest';
import { builtInNames, findBuiltIn } from '../../../src/processors/index.js';
import { typeSittings } from '../../support/repl.js';

/** The processors that make cells which cannot be followed. A new one must trace its own, or go here. */
const OPAQUE = ['sql', 'ls', 'unstream', 'exec', 'dump_to_sql'];

const processors = new Set(await Promise.all(builtInNames().map(findBuiltIn)));
const examples = [...processors].flatMap(({ name, kind, examples: own }) =>
  own
    .filter(({ gives }) => kind !== 'look' && gives?.includes('\n', gives.indexOf('\n') + 1))
    .map((each) => ({ name, ...each })),
);

describe('the trail goes through the examples of', () => {
  const results = typeSittings(
    examples.map(({ given = {}, files, after = [], command }) => {
      const tables = Object.entries(given).map(([name, csv]) => [`.given/${name}.csv`, csv]);
      const loads = tables.map(([path]) => `load ${path}`);
      return {
        files: { ...files, ...Object.fromEntries(tables) },
        lines: [...loads, ...after, `dfs ${command}`, 'blame 1 -o=json'],
      };
    }),
  );

  it.each(examples.map((each, i) => ({ ...each, i })))('$name: $about', ({ name, i }) => {
    const { trailEnds, sources } = JSON.parse(results[i].stdout);
    expect(trailEnds.map(({ reason }) => reason)).toEqual(OPAQUE.includes(name) ? ['opaque'] : []);
    if (!OPAQUE.includes(name)) expect(sources).not.toEqual([]);
  });
});
