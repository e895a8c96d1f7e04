// Unpacks the Python parser's tables at build time, and leaves out its highlighting. At run time
// those would be a sixth of a small step.
import { readFileSync, writeFileSync } from 'node:fs';
import { parser } from '@lezer/python';

const FILE = 'python-tables.bin';
const tokenData = parser.tokenizers.find((tokenizer) => tokenizer.data).data;
/** The one with the widest items is first, which aligns them all. */
const TABLES = { states: parser.states, stateData: parser.data, goto: parser.goto, tokenData };

function replaced(source, pattern, replacement) {
  if (!pattern.test(source)) throw new Error(`@lezer/python no longer has ${pattern}`);
  return source.replace(pattern, replacement);
}

function leanSource(path) {
  let source = readFileSync(path, 'utf8');
  let start = 0;
  for (const [name, table] of Object.entries(TABLES)) {
    const view = `new ${table.constructor.name}(tables, ${start}, ${table.length})`;
    source = replaced(source, new RegExp(`^  ${name}: ".*",$`, 'm'), `  ${name}: ${view},`);
    start += table.byteLength;
  }
  source = replaced(source, /^import .* from '@lezer\/highlight';$/m, '');
  source = replaced(source, /^const pythonHighlighting = [^]*?^\}\);$/m, '');
  source = replaced(source, /^ {2}propSources: .*$/m, '');
  return `import { readFileSync } from 'node:fs';
    const tables = new Uint8Array(readFileSync(DFS_BUNDLE_FOLDER + '/${FILE}')).buffer;
    ${source}`;
}

export const parserTables = {
  name: 'parser-tables',
  setup(build) {
    build.onLoad({ filter: /@lezer\/python\/dist\/index\.js$/ }, ({ path }) => ({
      contents: leanSource(path),
    }));
  },
};

export function writeParserTables() {
  const parts = Object.values(TABLES).map((table) => Buffer.from(table.buffer));
  writeFileSync(`dist/${FILE}`, Buffer.concat(parts));
}
