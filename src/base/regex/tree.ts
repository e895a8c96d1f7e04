/** The structure of a translated pattern. Only the syntax that `translate` writes is read. */
import { Scanner } from './scanner.js';

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: RegexNode;
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
}

export interface Look {
  readonly kind: 'look';
  readonly body: RegexNode;
  readonly isBehind: boolean;
  readonly isNegated: boolean;
}

export type RegexNode =
  | { readonly kind: 'character'; readonly source: string }
  | { readonly kind: 'start' | 'end' | 'reference' }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly RegexNode[] }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | Repeat
  | Look;

const CHARACTER = /\[[^\]]*\]|\\u\{\w+\}|\\n|\w/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(?:,(\d*))?\})(\?)?/y;

function readGroup(scanner: Scanner, closer = /\)/y): RegexNode {
  const body = readChoice(scanner);
  scanner.take(closer);
  return body;
}

function readAtom(scanner: Scanner): RegexNode {
  const source = scanner.take(CHARACTER)?.[0];
  if (source !== undefined) return { kind: 'character', source };
  if (scanner.skip('^')) return { kind: 'start' };
  if (scanner.skip('$')) return { kind: 'end' };
  if (scanner.take(/\\\d+/y)) return { kind: 'reference' };
  // An atomic group is written as a lookahead that is captured and then matched again.
  if (scanner.take(/\(\?=\(\?<\$\d+>/y)) {
    return { kind: 'atomic', body: readGroup(scanner, /\)\)\\k<\$\d+>/y) };
  }
  const look = scanner.take(/\(\?(<)?([=!])/y);
  if (look !== null) {
    const [isBehind, isNegated] = [look[1] === '<', look[2] === '!'];
    return { kind: 'look', body: readGroup(scanner), isBehind, isNegated };
  }
  if (scanner.take(/\((?:\?:|\?<[^>]*>)?/y)) return readGroup(scanner);
  return scanner.fail('unknown syntax');
}

function readRepeated(scanner: Scanner): RegexNode {
  const body = readAtom(scanner);
  const found = scanner.take(QUANTIFIER) as (string | undefined)[] | null;
  if (found === null) return body;
  const [, sign, from, to = from, lazy] = found;
  const least = sign === undefined ? Number(from) : sign === '+' ? 1 : 0;
  const most = sign === '?' ? 1 : to ? Number(to) : Infinity;
  return { kind: 'repeat', body, least, most, isLazy: lazy !== undefined };
}

function readSequence(scanner: Scanner): RegexNode {
  const parts: RegexNode[] = [];
  while (!['', '|', ')'].includes(scanner.peek())) parts.push(readRepeated(scanner));
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
}

function readChoice(scanner: Scanner): RegexNode {
  const parts = [readSequence(scanner)];
  while (scanner.skip('|')) parts.push(readSequence(scanner));
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
}

export function readTree(source: string): RegexNode {
  return readChoice(new Scanner(source, 'regex'));
}
