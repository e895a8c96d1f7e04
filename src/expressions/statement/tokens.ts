import { quote, type UsageError } from '../../base/errors.js';
import { mistake } from './mistake.js';

export interface Token {
  readonly kind: 'field' | 'regex' | 'string' | 'date' | 'number' | 'word' | 'symbol' | 'end';
  /** As written, with its braces or quotes. */
  readonly text: string;
  readonly start: number;
}

const DAY = String.raw`(?:\d{4}-\d\d?-\d\d?|\d{4}/\d\d?/\d\d?|\d\d?/\d\d?/\d{4})`;
const CLOCK = String.raw`\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?`;
const ELAPSED = String.raw`\d+:\d\d:\d\d(?:\.\d+)?`;

const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['field', /\{[^}]*\}/y],
  ['regex', /re(?:'[^']*'|"[^"]*")/y],
  ['string', /'[^']*'|"[^"]*"/y],
  ['date', new RegExp(`(?:${DAY}(?:[T ]${CLOCK})?|${CLOCK}|${ELAPSED})(?![\\d.])`, 'y')],
  ['number', /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,9})?/y],
  ['word', /[\p{L}_][\p{L}\d_]*/uy],
  ['symbol', /[=!<>]=|&&|\|\||[<>()+*/^-]/y],
];

const STRAYS: ReadonlyMap<string, string> = new Map([
  ['=', 'Compare with == or !=.'],
  ['!', 'Write "is not" as !=.'],
  ['&', 'Join conditions with && or AND.'],
  ['|', 'Join conditions with || or OR.'],
]);

function tokenAt(source: string, start: number, hasDates: boolean): Token {
  for (const [kind, pattern] of PATTERNS) {
    if (kind === 'date' && !hasDates) continue;
    pattern.lastIndex = start;
    const match = pattern.exec(source);
    if (match !== null) return { kind, text: match[0], start };
  }
  const [stray] = source.slice(start, start + 2);
  const message = `{'"`.includes(stray)
    ? `this ${stray} is never closed`
    : `unexpected ${quote(stray)}`;
  throw mistake(source, start, message, STRAYS.get(stray));
}

/** @param hasDates False in math, where `2020-10-10` is a subtraction. */
export function tokenize(source: string, hasDates: boolean): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) at++;
    else {
      const token = tokenAt(source, at, hasDates);
      tokens.push(token);
      at += token.text.length;
    }
  }
  return [...tokens, { kind: 'end', text: '', start: source.length }];
}

export function unexpected(source: string, token: Token, wanted: string): UsageError {
  const found = token.kind === 'end' ? 'the end' : quote(token.text);
  return mistake(source, token.start, `expected ${wanted}, got ${found}`);
}
