/** Finds the cells that bash would read as code in a command that was put together as plain text. */
import { type PlaceInCommand, placesIn, type Quoting } from './places.js';

const SYNTAX = /[\n;&|<>()$`\\'"*?[{]|(?:^|\s)[#~]/;

/** What still has a meaning inside each kind of quotes. */
const ACTIVE: Readonly<Record<Quoting, RegExp>> = {
  bare: SYNTAX,
  math: SYNTAX,
  double: /[$`\\"]/,
  single: /'/,
  ansi: /['\\]/,
};

/** What Python's `shlex.quote` writes for a single quote. */
const QUOTED_QUOTE = `'"'"'`;

/** Python's `shlex.quote`. */
export function shlexQuote(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", QUOTED_QUOTE)}'`;
}

/** Spaces alone do not count, as they split a value into words but run nothing. */
export function hasShellSyntax(text: string): boolean {
  return SYNTAX.test(text);
}

function isRead(value: string, before: string, place: PlaceInCommand): boolean {
  const isQuotedTwice = place.quoting === 'single' && before.endsWith(QUOTED_QUOTE);
  if (place.readBy !== undefined && !isQuotedTwice) return hasShellSyntax(value);
  // A line of its own could end a here-document.
  if (value.includes('\n') && place.quoting === 'double' && before.includes('<<')) return true;
  return ACTIVE[place.quoting].test(value) || (place.inBackticks && /[`\\]/.test(value));
}

/** What bash would do to `value` where the command holds it word for word: read it as code, or split it. */
export function fateOf(value: string, command: string): 'code' | 'split' | undefined {
  if (!/\s/.test(value) && !hasShellSyntax(value)) return undefined;
  if (value.trim() === '' || value.trim() === command.trim()) return undefined;
  // A value with a quote in it can be found again by chance inside its own quoted form.
  const text = value.includes("'") ? command.split(shlexQuote(value)).join('_') : command;
  let fate: 'split' | undefined;
  for (let at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + 1)) {
    const before = text.slice(0, at);
    const [place] = placesIn([before, text.slice(at + value.length)]);
    if (isRead(value, before, place)) return 'code';
    if (place.quoting === 'bare') fate = 'split';
  }
  return fate;
}
