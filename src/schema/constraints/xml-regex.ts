/**
 * The standard's patterns are XML Schema regexes, but people write them as for Python. dfs reads
 * both: what only XML Schema has is rewritten into Python's syntax, and the rest is left as it is.
 */
import { memoized } from '../../base/memo.js';
import { compileRegex, type PythonRegex } from '../../base/regex/index.js';
import { Scanner } from '../../base/regex/scanner.js';
import { UNICODE_BLOCKS } from './unicode-blocks.js';

const LAST_CODE = 0x10ffff;
const NAME_START =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}';
const NAME_REST = '\\-.0-9\\xb7\\u0300-\\u036f\\u203f\\u2040';
const XML_ONLY = /\\[pPiIcC]|-\[/;

const pythonEscape = (code: number): string => `\\U${code.toString(16).padStart(8, '0')}`;

/** Every character of a JavaScript character class, as ranges for the inside of a Python one. */
const rangesOf = memoized((characterClass) => {
  const regex = new RegExp(characterClass, 'u');
  let ranges = '';
  let start = -1;
  for (let code = 0; code <= LAST_CODE + 1; code++) {
    const isMember = code <= LAST_CODE && regex.test(String.fromCodePoint(code));
    if (isMember && start < 0) start = code;
    if (isMember || start < 0) continue;
    ranges += `${pythonEscape(start)}-${pythonEscape(code - 1)}`;
    start = -1;
  }
  return ranges;
});

/** What `\p{NAME}` matches, as the inside of a JavaScript character class. */
function propertyMembers(name: string, scanner: Scanner, start: number): string {
  if (/^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/.test(name))
    return `\\p{${name}}`;
  const block = name.startsWith('Is') ? UNICODE_BLOCKS.get(name.slice(2)) : undefined;
  if (block !== undefined) return block.map((code) => `\\u{${code.toString(16)}}`).join('-');
  const hint = 'Use a category such as \\p{L}, or write the range out, as in [\\u0400-\\u04ff].';
  return scanner.fail(`unknown category or block ${name}`, start, hint);
}

/** The ranges of `\p{...}`, `\i` or `\c`, or of their opposites in capitals, if one comes next. */
function takeXmlEscape(scanner: Scanner): string | undefined {
  const found = scanner.take(/\\(?:([ic])|p\{([^}]*)\})/iy);
  if (found === null) return undefined;
  const letter = found[0][1];
  const members = /p/i.test(letter)
    ? propertyMembers(found[2], scanner, found.index)
    : NAME_START + (/c/i.test(letter) ? NAME_REST : '');
  return rangesOf(`[${letter === letter.toUpperCase() ? '^' : ''}${members}]`);
}

function takeCharacter(scanner: Scanner): string {
  return scanner.skip('\\') ? `\\${scanner.next()}` : scanner.next();
}

/** A set in brackets, from which another may be taken away: `[a-z-[aeiou]]`. The `[` is read. */
function takeSet(scanner: Scanner): string {
  let members = scanner.take(/\^?\]?/y)?.[0] ?? '';
  while (!scanner.done && scanner.peek() !== ']') {
    // Without the second `]`, this is Python's `[+-[]`, which holds a bracket.
    if (scanner.take(/-\[(?=(?:\\.|[^\\\]])+\]\])/y) !== null) {
      const excluded = takeSet(scanner);
      return `(?:(?!${excluded})[${members}${scanner.next()})`;
    }
    members += takeXmlEscape(scanner) ?? takeCharacter(scanner);
  }
  return `[${members}${scanner.next()}`;
}

function asPython(pattern: string): string {
  const scanner = new Scanner(pattern, 'regex');
  let source = '';
  while (!scanner.done) {
    const ranges = takeXmlEscape(scanner);
    if (ranges !== undefined) source += `[${ranges}]`;
    else source += scanner.skip('[') ? takeSet(scanner) : takeCharacter(scanner);
  }
  return source;
}

export function compilePattern(pattern: string): PythonRegex {
  return compileRegex(XML_ONLY.test(pattern) ? asPython(pattern) : pattern);
}
