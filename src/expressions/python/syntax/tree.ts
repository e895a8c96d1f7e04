/** Lezer's syntax tree, read one child at a time. */
import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';
import { messageOf } from '../../../base/errors.js';
import { sourceError } from '../../source-error.js';

export function refusal(source: string, at: number, message: string, hint?: string): Error {
  return sourceError(source, at, { code: 'bad-lambda', message, hint });
}

export class Branch {
  readonly name: string;
  /** Places in the source, which the parser saw behind an opening parenthesis. */
  readonly at: number;
  readonly end: number;
  private all: readonly Branch[] | undefined;
  private taken = 0;

  constructor(
    readonly source: string,
    private readonly node: SyntaxNode,
  ) {
    [this.name, this.at, this.end] = [node.name, node.from - 1, node.to - 1];
  }

  get text(): string {
    return this.source.slice(this.at, this.end);
  }

  get children(): readonly Branch[] {
    if (this.all !== undefined) return this.all;
    const children: Branch[] = [];
    for (let child = this.node.firstChild; child !== null; child = child.nextSibling) {
      if (child.name !== 'Comment') children.push(new Branch(this.source, child));
    }
    return (this.all = children);
  }

  /** A child that is still to come, left in place. */
  peek(ahead = 0): Branch | undefined {
    return this.children[this.taken + ahead];
  }

  next(): Branch {
    return this.children[this.taken++] ?? this.refuse('this is not complete');
  }

  /** Takes the next child if it has one of these names. */
  take(...names: string[]): Branch | undefined {
    return names.includes(this.peek()?.name ?? '') ? this.next() : undefined;
  }

  /** Reads the children up to `close` or the end, with commas between them. */
  separated<T>(close: string, read: () => T): T[] {
    const results: T[] = [];
    while (this.peek() !== undefined && this.take(close) === undefined) {
      results.push(read());
      this.take(',');
    }
    return results;
  }

  refuse(message: string, hint?: string): never {
    throw refusal(this.source, this.at, message, hint);
  }
}

const SYNTAX_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^=/, 'To set a field, write row.update(name=value). To compare, write ==.'],
  [/^(?:&&|\|\||[&|!])/, 'Python writes these as: and, or, not.'],
  [/^\?/, 'Python writes a choice as: a if condition else b.'],
  [
    /^(?:;|(?:import|return|del|for|while|try|raise|pass|assert)\b)/,
    'A lambda is one expression; it holds no statements.',
  ],
];

/** What is being parsed: a lambda, or an expression on a table's fields. */
export interface SourceKind {
  readonly noun: string;
  /** Gives a hint for a syntax error from the text that starts there. */
  hint(rest: string): string | undefined;
}

export const LAMBDA: SourceKind = {
  noun: 'lambda',
  hint: (rest) => SYNTAX_HINTS.find(([start]) => start.test(rest))?.[1],
};

function syntaxError(source: string, position: number, dialect: SourceKind): Error {
  const rest = source.slice(position).trimStart();
  if (rest === '') {
    const hint = 'Is a quote, a bracket or an "else" missing?';
    return refusal(source, source.trimEnd().length, `the ${dialect.noun} ends too soon`, hint);
  }
  return refusal(source, source.length - rest.length, 'invalid Python syntax', dialect.hint(rest));
}

/**
 * The grammar lacks `1.` and the `=` that opens a format spec, so it is shown stand-ins of the same
 * length. Literals are read from the source itself.
 */
function masked(source: string): string {
  return source
    .replace(/(?<![\w.])(\d[\d_]*)\.(?!\d)/g, '$10')
    .replace(/:=(?=[<>^]|[-+\d,.]*[a-z%]?\})/g, ': ');
}

/**
 * The one expression that the source holds. Parentheses let it span lines.
 * @param shown What the grammar is given in place of the source. It has the same length.
 */
export function parseTree(source: string, dialect = LAMBDA, shown = source): Branch {
  let top: SyntaxNode;
  try {
    top = parser.configure({ strict: true }).parse(`(${masked(shown)}\n)`).topNode;
  } catch (error) {
    throw syntaxError(
      source,
      Math.max(0, Number(/\d+$/.exec(messageOf(error))?.[0] ?? 0) - 1),
      dialect,
    );
  }
  const outer = new Branch(source, top).next().next();
  if (outer.name !== 'ParenthesizedExpression' || outer.end < source.length + 2) {
    const hint = 'To give several values, put them in parentheses.';
    throw refusal(source, 0, `expected one ${dialect.noun} and nothing after it`, hint);
  }
  outer.next();
  return outer.next();
}
