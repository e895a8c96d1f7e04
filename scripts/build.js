// Bundles src/ into dist/. With --types, also writes the library's type declarations.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { asCommonJs } from './commonjs.js';
import { writeKernels } from './kernels.js';
import { parserTables, writeParserTables } from './parser-tables.js';
import { writeStartPack } from './start-pack.js';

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
];

// The shell and the library share chunks, so that users' processors and dfs have the same classes.
const { outputFiles, metafile } = await build({
  entryPoints: {
    shell: 'src/shell/main.ts',
    library: 'src/index.ts',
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
// Every kilobyte costs at each start. Names stay, for stack traces and profiles.
const COMPACT = {
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  legalComments: 'none',
};
/** esbuild leaves other characters in regexes, and one doubles a whole bundle's size in memory. */
function asAscii(code) {
  if (/String\.raw|\\[\u0080-\uffff]/.test(code)) return code;
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\u0080-\uffff]/g, escaped);
}
await Promise.all(
  outputFiles.map(async ({ path, text }) =>
    writeFileSync(path, asAscii((await transform(asCommonJs(text), COMPACT)).code)),
  ),
);
const names = metafile.outputs['dist/library.cjs'].exports.join(', ');
writeFileSync(
  'dist/index.js',
  `import dfs from './library.cjs';\nexport const { ${names} } = dfs;\n`,
);

await writeKernels();
writeParserTables();
writeStartPack();
if (withTypes) {
  execFileSync(process.execPath, ['scripts/declarations.js', 'dist/types'], { stdio: 'inherit' });
}
