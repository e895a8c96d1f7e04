/** The text of an expression. Python's grammar lacks `{Depth (m)}` and `00501`, so it is shown names there. */
import { quote } from '../../../base/errors.js';
import { suggest } from '../../../base/suggest.js';
import { fieldNames, type Resource } from '../../../table/resource.js';
import type { Expression } from '../syntax/ast.js';
import { readBody } from '../syntax/parse.js';
import { type SourceKind, parseTree, refusal } from '../syntax/tree.js';
import { isBareName } from '../../field-spelling.js';

/** Text in quotes with its prefix, an opening brace, an unquoted date, or a word or number. */
const PIECE =
  /(\w*)("""|'''|["'])(?:\\[^]|(?!\2)[^\\])*\2|\{|\d{4}-\d\d-\d\d\b|[\d.]+e[+-]\d+|[\p{L}\p{N}_.]+/giu;
const PADDED_NUMBER = /^0\d+$/;
/** How the content of a set or a dict differs from a misspelt field. */
const SET_OR_DICT = /^\s*(?:$|["'*])|[,:]|\sfor\s.*\sin\s/;

const SYNTAX_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^=/, 'To compare, write ==.'],
  [/^(?:[&|!]|(?:AND|OR|NOT|IN|IS)\b)/, 'Python writes these as: and, or, not, in, is None.'],
  [/^(?:\?|(?:if|case|when)\b)/i, 'Python writes a choice as: a if condition else b.'],
  [/^between\b/i, 'Python writes a range as: 1 <= depth <= 5.'],
  [/^(?:like|contains)\b/i, 'Write "bay" in site, or site.startswith("N").'],
  [/^[$`]/, 'Write a field by its bare name, or in braces: {Depth (m)}.'],
];

export interface ParsedExpression {
  readonly body: Expression;
  /** The names that `:=` assigns. */
  readonly assigned: ReadonlySet<string>;
  /** A field such as `2020` or `a-b` whose name stands in the text without the braces that it needs. */
  readonly unbraced: string | undefined;
}

export function bracesHint(field: string): string {
  return `To read the field ${quote(field)}, put it in braces: {${field}}`;
}

/** In an f-string, `{Depth (m)}` and `{Depth (m):.1f}` read that field. */
function maskedFormatString(text: string, oddNames: readonly string[]): string {
  return text.replace(/\{\{|\{([^{}]+)/g, (whole, content?: string) => {
    const name = oddNames.find((each) => content === each || content?.startsWith(`${each}:`));
    return name === undefined
      ? whole
      : `{${'_'.repeat(name.length)}${whole.slice(name.length + 1)}`;
  });
}

/** The length of the field in braces that starts at `at`, or 0 if the brace opens a set or a dict. */
function bracedLength(source: string, at: number, resource: Resource): number {
  const names = fieldNames(resource);
  const name = names.find((each) => source.startsWith(`{${each}}`, at));
  if (name !== undefined) return name.length + 2;
  const content = /^\{([^}]*)\}/.exec(source.slice(at))?.[1];
  if (content === undefined || SET_OR_DICT.test(content)) return 0;
  if (/\bin\s*$/.test(source.slice(0, at)) && /^\s*-?[\d.]+\s*$/.test(content)) return 0;
  const message = `${resource.name} has no field ${quote(content)}`;
  throw refusal(source, at, message, suggest(content, names, 'fields'));
}

/** The text for the grammar, and the text with blanks in place of quoted text and braced fields. */
function masked(source: string, resource: Resource, oddNames: readonly string[]): [string, string] {
  let [shown, bare] = [source, source];
  const put = (text: string, at: number, part: string): string =>
    text.slice(0, at) + part + text.slice(at + part.length);
  const pieces = new RegExp(PIECE);
  for (let match; (match = pieces.exec(source));) {
    const { 0: text, 1: prefix, index: at } = match;
    if (text === '{') {
      const length = bracedLength(source, at, resource);
      [shown, bare] = [put(shown, at, '_'.repeat(length)), put(bare, at, ' '.repeat(length))];
      pieces.lastIndex = at + Math.max(1, length);
    } else if (/["']$/.test(text)) {
      if (/f/i.test(prefix)) shown = put(shown, at, maskedFormatString(text, oddNames));
      bare = put(bare, at, ' '.repeat(text.length));
    } else if (PADDED_NUMBER.test(text)) shown = put(shown, at, '_'.repeat(text.length));
    else if (/^\d{4}-\d\d-\d\d$/.test(text)) {
      const hint = oddNames.includes(text)
        ? bracesHint(text)
        : `To compare with a date, put it in quotes: "${text}". To make one, write date.fromisoformat("${text}").`;
      throw refusal(source, at, `${text} would be a subtraction`, hint);
    }
  }
  return [shown, bare];
}

function standsIn(text: string, name: string): boolean {
  const isPartOfWord = (character = ''): boolean => /[\p{L}\p{N}_.]/u.test(character);
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!isPartOfWord(text[at - 1]) && !isPartOfWord(text[at + name.length])) return true;
  }
  return false;
}

export function parseExpression(source: string, resource: Resource): ParsedExpression {
  if (source.trim() === '') throw refusal(source, 0, 'the expression is empty');
  const oddNames = fieldNames(resource).filter((name) => name.trim() !== '' && !isBareName(name));
  const [shown, bare] = masked(source, resource, oddNames);
  const unbraced = oddNames
    .filter((name) => /[\p{L}\p{N}]/u.test(name) && standsIn(bare, name))
    .sort((a, b) => b.length - a.length)
    .at(0);
  const comment = bare.indexOf('#');
  if (comment >= 0) {
    const hint = unbraced?.includes('#') ? bracesHint(unbraced) : undefined;
    throw refusal(source, comment, 'a # would hide the rest of the expression', hint);
  }
  const dialect: SourceKind = {
    noun: 'expression',
    hint: (rest) =>
      SYNTAX_HINTS.find(([start]) => start.test(rest))?.[1] ?? (unbraced && bracesHint(unbraced)),
  };
  return { ...readBody(parseTree(source, dialect, shown)), unbraced };
}
