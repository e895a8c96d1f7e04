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

/** Node 20 inlines no calls in WebAssembly, so helpers of up to this many operations are inlined here. */
const MOST_INLINED = 400;

class InlineHelpers {
  afterCompile(module) {
    this.binaryen.setAlwaysInlineMaxSize(MOST_INLINED);
    module.runPasses(['inlining']);
  }
}

async function compile(entry, path) {
  const { main } = await import('assemblyscript/asc');
  mkdirSync(CACHE, { recursive: true });
  const words = [entry, ...OPTIONS, ...QUIET, '--outFile', `${path}.part`];
  const { error } = await main(words, { stderr: process.stderr, transforms: [InlineHelpers] });
  if (error) throw error;
  renameSync(`${path}.part`, path);
}

export async function writeKernels() {
  const hash = createHash('sha256').update(readFileSync('scripts/kernels.js'));
  hash.update(readFileSync('node_modules/assemblyscript/package.json'));
  for (const name of readdirSync('kernels').sort()) hash.update(readFileSync(`kernels/${name}`));
  const path = `${CACHE}/kernels-${hash.digest('hex')}.wasm`;
  if (!existsSync(path)) await compile('kernels/index.ts', path);
  copyFileSync(path, 'dist/kernels.wasm');
}
