// Compiles kernels/ to WebAssembly. That takes seconds, so results are kept until the source changes.
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
} from 'node:fs';

const CACHE = 'node_modules/.cache/dfs';
const OPTIONS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert'];
/** Warning 112 is about passing vectors to JavaScript, which no kernel does. */
const QUIET = ['--disableWarning', '112'];

async function compile(entry, path) {
  const { main } = await import('assemblyscript/asc');
  mkdirSync(CACHE, { recursive: true });
  const words = [entry, ...OPTIONS, ...QUIET, '--outFile', `${path}.part`];
  const { error } = await main(words, { stderr: process.stderr });
  if (error) throw error;
  renameSync(`${path}.part`, path);
}

export async function writeKernels() {
  const hash = createHash('sha256').update(OPTIONS.join());
  hash.update(readFileSync('node_modules/assemblyscript/package.json'));
  for (const name of readdirSync('kernels').sort()) hash.update(readFileSync(`kernels/${name}`));
  const path = `${CACHE}/kernels-${hash.digest('hex')}.wasm`;
  if (!existsSync(path)) await compile('kernels/index.ts', path);
  copyFileSync(path, 'dist/kernels.wasm');
}
