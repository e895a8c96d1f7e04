// Preloaded into the commands that pack.js runs. When one ends, this saves the names
// of the chunks that it loaded, and its bundles with all that V8 has compiled of them by then.
const { writeFileSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');
const { serialize } = require('node:v8');

process.on('exit', () => {
  const { bundles, sourceOf } = require('../../dist/loader.cjs');
  const loaded = Object.keys(require.cache)
    .filter((path) => dirname(path) === join(__dirname, '../../dist'))
    .filter((path) => basename(path) !== 'loader.cjs')
    .map((path) => `./${basename(path)}`);
  const compiled = bundles
    .filter(({ script }) => script !== undefined)
    .map(({ chunks, script }) => ({
      chunks,
      code: script.createCachedData(),
      source: Buffer.from(sourceOf({ chunks })),
    }));
  writeFileSync('warm.bin', serialize({ loaded, compiled }));
});
