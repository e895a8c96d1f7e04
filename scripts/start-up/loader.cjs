// Starts dfs. The build copies this file into dist/, beside the chunks that it loads. Those that
// everyday commands need come in a few bundles from start.pack, with V8's compiled code for them.
const { openSync, readFileSync, readSync } = require('node:fs');
const { Script } = require('node:vm');

const DIST = __dirname;

const index = JSON.parse(readFileSync(`${DIST}/start.json`, 'utf8'));
/** `load` and `lambda` have bundles of their own, compiled for just what they run. */
const [word] = (process.argv[2] ?? '').split(' ');
/** Each bundle names its `chunks`. Its `place` in the pack is [start, end of compiled code, end of source]. */
const bundles = Object.hasOwn(index, word) ? index[word] : index.other;
/** For each chunk of the bundles compiled so far, the function that runs it. */
const bodies = new Map();
let pack;
let bytes = Buffer.allocUnsafeSlow(2 ** 19);

function sourceOf({ chunks }) {
  const body = (name) => readFileSync(DIST + name.slice(1), 'utf8');
  return `[${chunks.map((name) => `(function (module, require, __dirname) {${body(name)}\n})`)}]`;
}

function unpack([start, codeEnd, end]) {
  const [codeLength, length] = [codeEnd - start, end - start];
  if (bytes.length < length) bytes = Buffer.allocUnsafeSlow(length);
  readSync((pack ??= openSync(`${DIST}/start.pack`, 'r')), bytes, 0, length, start);
  return [bytes.toString('utf8', codeLength, length), bytes.subarray(0, codeLength)];
}

function compileBundleOf(name) {
  const bundle = bundles.find(({ chunks }) => chunks.includes(name)) ?? { chunks: [name] };
  const [source, cachedData] = bundle.place ? unpack(bundle.place) : [sourceOf(bundle)];
  bundle.script = new Script(source, { filename: DIST + name.slice(1), cachedData });
  bundle.script.runInThisContext().forEach((body, i) => bodies.set(bundle.chunks[i], body));
}

const importModule = (id) => import(id);

/** What chunks have required so far. Most ask for the same few modules, and Node is slow to answer. */
const required = new Map();

function requireOnce(name) {
  if (!required.has(name)) required.set(name, name[0] === '.' ? loadChunk(name) : require(name));
  return required.get(name);
}

function loadChunk(name) {
  const filename = DIST + name.slice(1);
  if (require.cache[filename] === undefined) {
    if (!bodies.has(name)) compileBundleOf(name);
    const loaded = { exports: {}, loaded: true, children: [], importModule };
    bodies.get(name)(loaded, requireOnce, DIST);
    // A user's processor that imports dfs gets these same modules.
    require.cache[filename] = loaded;
  }
  return require.cache[filename].exports;
}

// For warm-up.cjs.
module.exports = { bundles, sourceOf };
loadChunk('./shell.cjs');
