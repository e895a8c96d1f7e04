/** Splitting a line into words without starting bash. */
import { isUtf8 } from 'node:buffer';
import parse from 'shell-quote/parse.js';

/** One piece of a line: blanks, quotes of each kind, an escaped character, or unquoted text. */
const PIECE =
  /[ \t]+|'[^']*'|"(?:[^"\\$`]|\\[^])*"|\$'(?:[^'\\]|\\[^])*'|\\[^]|[^ \t\n'"\\|&;<>()$`*?[~!]+/gy;
/** `{a,b}` and `{1..3}` expand; `{field}` does not. */
const EXPANDS = /\{.*(?:,|\.\.).*\}/s;
/** `$'...'` with only those escapes that every version of bash reads alike. */
const SIMPLE_ESCAPES = /^\$'(?:[^\\]|\\[abefnrtv\\'"]|\\x(?!00)[\da-fA-F]{2})*'$/;
const BYTES_OR_ESCAPE = /((?:\\x[89a-fA-F][\da-fA-F])+)|\\[^]/g;

const bytesOf = (escapes: string): Buffer => Buffer.from(escapes.replaceAll('\\x', ''), 'hex');

/** bash reads `$'\xc3\xa9'` as the bytes of "é", but shell-quote reads it as two characters. */
function withBytesDecoded(piece: string): string | undefined {
  const runs = [...piece.matchAll(BYTES_OR_ESCAPE)].map(([, run = '']) => bytesOf(run));
  if (!SIMPLE_ESCAPES.test(piece) || !runs.every(isUtf8)) return undefined;
  return piece.replace(BYTES_OR_ESCAPE, (escape, run?: string) =>
    run === undefined ? escape : bytesOf(run).toString(),
  );
}

/** Spells a piece so that shell-quote reads it as bash does. Returns undefined if it cannot. */
function respelled(piece: string): string | undefined {
  if (/^[ \t']/.test(piece)) return piece;
  if (piece.startsWith('$')) return withBytesDecoded(piece);
  // Inside double quotes, shell-quote would keep the backslash before a backtick or a line end.
  if (piece.startsWith('"'))
    return piece.replace(/\\[^]/g, (pair) => ({ '\\`': '`', '\\\n': '' })[pair] ?? pair);
  // Outside quotes, it would take `a#b` for a comment, `\*` for a glob, and any white space for a gap.
  const text = piece.replace(/^\\/, '');
  return text === "'" ? `"'"` : `'${text}'`;
}

/** The line without its comment, ready for shell-quote. Returns undefined if the line needs bash. */
function plainText(line: string): string | undefined {
  let [text, unquoted, length, isInWord] = ['', '', 0, false];
  for (const [piece] of line.matchAll(PIECE)) {
    if (!isInWord && piece.startsWith('#')) return line.includes('\n', length) ? undefined : text;
    length += piece.length;
    if (piece === '\\\n') continue;
    isInWord = !/^[ \t]/.test(piece);
    if (!/^['"$\\]/.test(piece)) unquoted = isInWord ? unquoted + piece : '';
    const spelling = respelled(piece);
    if (spelling === undefined || EXPANDS.test(unquoted)) return undefined;
    text += spelling;
  }
  return length === line.length ? text : undefined;
}

/**
 * The words of a line as bash would pass them, if the line has only words, quotes, backslashes and
 * a comment. Returns undefined if the line needs bash, or if it is not complete.
 */
export function plainWords(line: string): string[] | undefined {
  const text = plainText(line);
  return text === undefined ? undefined : (parse(text) as string[]);
}
