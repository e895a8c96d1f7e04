// Turns a chunk that esbuild wrote as an ES module into CommonJS. esbuild can split only ES modules,
// and its own conversion calls every import through a getter. Here imports become plain constants.
import { transform } from 'esbuild';

const IMPORT = /^import (?:([^;"]+?) from )?"([^"]+)";$/gm;
const EXPORT = /^export \{([^}]*)\};$/m;
const LATER = /(?<![\w.$])import\((?:"((?:\.\/|node:)[^"]+)"\))?/g;

function binding(clause, path) {
  const [, whole, named] = /^(?:(?:\* as )?([\w$]+))?,? ?(\{[^}]*\})?$/.exec(clause);
  const targets = [whole, named?.replaceAll(' as ', ': ')].filter(Boolean);
  return targets.map((target) => `const ${target} = require("${path}");`).join('\n');
}

function exported(list) {
  return `module.exports = {${list.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`;
}

/** Code that V8 restored from a cache cannot use import(), so the loader passes one in. */
function later(path) {
  return path
    ? `(async () => require("${path}"))()`
    : '(module.importModule ?? ((name) => import(name)))(';
}

// Every kilobyte costs at each start. Only local names are shortened, so stack traces stay readable.
const COMPACT = {
  minifyWhitespace: true,
  minifySyntax: true,
  minifyIdentifiers: true,
  lineLimit: 500,
  legalComments: 'none',
};

export async function asCommonJs(chunk) {
  // esbuild wraps such a module in __esm, and sets its exports after they would have been copied.
  if (chunk.includes('= __esm({'))
    throw new Error('a bundled ES module is loaded by require(); load it with import');
  const body = chunk
    .replace(LATER, (_, path) => later(path))
    .replace(IMPORT, (_, clause, path) => (clause ? binding(clause, path) : `require("${path}");`))
    .replace(EXPORT, (_, list) => exported(list));
  return (await transform(`'use strict';\n${body}`, COMPACT)).code;
}
