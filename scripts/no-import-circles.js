// An ESLint rule against import circles. The published ones pass over imports of types, and a circle
// of those makes files just as hard to read in order.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const fileAt = (from, specifier) => resolve(dirname(from), specifier.replace(/\.js$/, '.ts'));

const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const specifiers = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    const own = specifiers.filter((specifier) => specifier.startsWith('.'));
    importsByFile.set(
      file,
      own.map((specifier) => fileAt(file, specifier)),
    );
  }
  return importsByFile.get(file);
}

/** The files that lead from one file to another, or undefined if none do. */
function wayBetween(from, to, visited) {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const next of importsOf(from)) {
    const way = wayBetween(next, to, visited);
    if (way !== undefined) return [from, ...way];
  }
  return undefined;
}

export default {
  meta: { type: 'problem', messages: { circle: 'This import closes a circle: {{way}}' } },
  create({ filename, report }) {
    const visited = new Set();
    const check = ({ source }) => {
      if (!String(source?.value).startsWith('.')) return;
      const way = wayBetween(fileAt(filename, source.value), filename, visited);
      if (way === undefined) return;
      const data = { way: way.map((file) => relative('src', file)).join(' > ') };
      report({ node: source, messageId: 'circle', data });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check,
    };
  },
};
