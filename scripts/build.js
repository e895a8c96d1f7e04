// Bundles src/ into dist/. With --types, also writes the library's type declarations.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeKernels } from './kernels.js';
import { asCommonJs } from './start-up/commonjs.js';
import { parserTables, writeParserTables } from './start-up/parser-tables.js';
import { writeStartPack } from './start-up/pack.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

function sourceHash() {
  const hash = createHash('sha256').update(readFileSync('package.json'));
  for (const folder of ['src', 'kernels']) {
    for (const path of readdirSync(folder, { recursive: true }).sort()) {
      if (path.endsWith('.ts')) hash.update(readFileSync(`${folder}/${path}`));
    }
  }
  return hash.digest('hex');
}

// Everyday commands need these. The other packages stay outside and load when first used.
const BUNDLED = [
  '@lezer/common',
  '@lezer/python',
  'csv-stringify',
  'shell-quote',
  'valibot',
  'yargs-parser',
  // Parquet's packages have no CommonJS form, and Node before 20.19 cannot require them.
  'hyparquet',
  'hyparquet-compressors',
  'hyparquet-writer',
  'hysnappy',
];

// The shell and the library share chunks, so that users' processors and dfs have the same classes.
const { outputFiles, metafile } = await build({
  entryPoints: {
    shell: 'src/shell/main.ts',
    library: 'src/index.ts',
    'pool-worker': 'src/engine/parallel/pool-worker.ts',
    'row-worker': 'src/engine/parallel/worker.ts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  write: false,
  metafile: true,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  define: {
    // One by one, as esbuild would share a whole object through a variable that changes.
    'DFS_BUILD.version': JSON.stringify(version),
    'DFS_BUILD.id': JSON.stringify(sourceHash()),
    DFS_BUNDLE_FOLDER: '__dirname',
    // yargs-parser makes itself a `require` from this, and CommonJS has no `import.meta`.
    'import.meta.url': '__dirname',
  },
  plugins: [parserTables],
  logLevel: 'warning',
});

// The type declarations take much longer than the rest, so they stay unless they are asked for.
const withTypes = process.argv.includes('--types');
mkdirSync('dist', { recursive: true });
for (const name of readdirSync('dist')) {
  if (name !== 'types' || withTypes) rmSync(`dist/${name}`, { recursive: true });
}
await Promise.all(
  outputFiles.map(async ({ path, text }) => writeFileSync(path, await asCommonJs(text))),
);
const names = metafile.outputs['dist/library.cjs'].exports.join(', ');
writeFileSync(
  'dist/index.js',
  `import dfs from './library.cjs';\nexport const { ${names} } = dfs;\n`,
);

cpSync('python', 'dist/python', { recursive: true });
await writeKernels();
writeParserTables();
writeStartPack();
if (withTypes) {
  execFileSync(process.execPath, ['scripts/declarations.js', 'dist/types'], { stdio: 'inherit' });
}
