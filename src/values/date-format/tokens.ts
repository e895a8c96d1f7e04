import { quote, UsageError } from '../../base/errors.js';

export interface Directive {
  /** `d` for `%d`, and `:z` for `%:z`. */
  readonly letter: string;
  /** `-` drops the padding, `_` pads with spaces, `0` with zeros; `^` gives capitals. */
  readonly flag: string;
}

/** A directive, or the literal text between two. */
export type FormatToken = Directive | string;

const SHORTHANDS: ReadonlyMap<string, string> = new Map([
  ['c', '%a %b %e %H:%M:%S %Y'],
  ['D', '%m/%d/%y'],
  ['F', '%Y-%m-%d'],
  ['h', '%b'],
  ['n', '\n'],
  ['r', '%I:%M:%S %p'],
  ['R', '%H:%M'],
  ['t', '\t'],
  ['T', '%H:%M:%S'],
  ['x', '%m/%d/%y'],
  ['X', '%H:%M:%S'],
]);

export function badDateFormat(format: string, fault: string): UsageError {
  return new UsageError('bad-date-format', `the format ${quote(format)} ${fault}`, {
    hint: 'Formats are those of Python, such as %Y-%m-%d %H:%M:%S. Write %% for a percent sign.',
  });
}

function split(format: string): FormatToken[] {
  return [...format.matchAll(/%([-_0^]?)(:z|.?)|[^%]+/gsu)].flatMap(([text, flag, letter]) => {
    if (!text.startsWith('%')) return [text];
    const shorthand = SHORTHANDS.get(letter);
    if (shorthand !== undefined) return split(shorthand);
    return [letter === '%' ? '%' : { letter, flag }];
  });
}

/** The tokens of a format, with neighbouring literals joined. Its directives must be `known`. */
export function tokenizeFormat(format: string, known: object): FormatToken[] {
  const tokens: FormatToken[] = [];
  for (const token of split(format)) {
    if (typeof token !== 'string' && !Object.hasOwn(known, token.letter)) {
      const fault = `has the unknown directive %${token.flag}${token.letter}`;
      throw badDateFormat(format, token.letter === '' ? 'ends with a stray %' : fault);
    }
    const joins = typeof token === 'string' && typeof tokens.at(-1) === 'string';
    tokens.push(joins ? (tokens.pop() as string) + token : token);
  }
  return tokens;
}
