/** dfs as a user gets it. Needs git and npm's registry. */
import { expect, it } from 'vitest';
import { ROOT, sandbox } from '../support/sandbox.js';

const USE = `import { Flow, load, sort_rows } from 'dfs';
const [[rows]] = await Flow(load('a.csv'), sort_rows('n')).results();
console.log(rows[0].n);`;

it.each([
  ['a tarball', `npm pack --ignore-scripts --silent --pack-destination=. ${ROOT}`],
  ['a git URL', `echo git+file://${ROOT}`],
])('runs when installed from %s', { timeout: 300_000 }, async (_source, make) => {
  const box = sandbox({ 'package.json': '{}', 'a.csv': 'n\n2\n1\n', 'use.mjs': USE });
  box.write({ 'mine.py': 'def process_row(row):\n    row["n"] += 1\n' });
  Object.assign(box.env, process.env, { PATH: `${box.dir}/node_modules/.bin:${process.env.PATH}` });
  const installed = await box.start(
    `npm install --prefer-offline --no-audit --no-fund "$(${make} | tail -1)"`,
  );
  expect(installed).toMatchObject({ status: 0 });
  expect(
    box.ok(
      `dfs load a.csv | dfs 'lambda row: row.update(m=1)' | dfs sql 'SELECT sum(n + m) AS s FROM a' -o=csv`,
    ),
  ).toBe('s\n5\n');
  expect(box.ok('dfs load a.csv --clear | dfs ./mine.py -o=csv')).toBe('n\n3\n2\n');
  expect(box.ok('node use.mjs')).toBe('1\n');
});
