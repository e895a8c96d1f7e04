import { quote } from './errors.js';

/** `count(1200, 'row')` gives "1,200 rows". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${groupDigits(amount)} ${amount === 1 ? noun : plural}`;
}

/** Spelled out because `toLocaleString` loads locale data, which slows start-up. */
export function groupDigits(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

export function byteSize(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}

// eslint-disable-next-line no-control-regex -- \p{Cc} would load Unicode tables at every start
const CONTROL = /[\0-\x1f\x7f-\x9f]/;
const ESCAPES: Readonly<Record<string, string | undefined>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\\': '\\\\',
  "'": "\\'",
};

/** A character as it is written inside `$'...'`. bash 3.2 has no `\u`, so codes are UTF-8 bytes. */
function escaped(character: string): string {
  const bytes = (): string => Buffer.from(character).toString('hex').replace(/../g, '\\x$&');
  return ESCAPES[character] ?? (CONTROL.test(character) ? bytes() : character);
}

/**
 * One word for bash or a dfs script, quoted only if it has to be. A word with a control character
 * is written as `$'...'`, so that it can be seen and no editor changes its line ends.
 */
export function shellQuote(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  const option = /^(--?[\w-]+=)([^]*)$/.exec(word);
  const [prefix, rest] = option === null ? ['', word] : [option[1], option[2]];
  if (CONTROL.test(rest)) return `${prefix}$'${Array.from(rest, escaped).join('')}'`;
  return `${prefix}'${rest.replaceAll("'", "'\\''")}'`;
}

/** A runnable dfs script of the lines. */
export function scriptText(lines: readonly string[]): string {
  return `#!/usr/bin/env dfs\n\n${lines.join('\n')}\n`;
}

const MOST_QUOTED = 4;

/** The first few names, quoted: `"a", "b", "c", "d" and 3 more`. */
export function quoteSome(names: readonly string[]): string {
  const more = names.length > MOST_QUOTED ? ` and ${names.length - MOST_QUOTED} more` : '';
  return names.slice(0, MOST_QUOTED).map(quote).join(', ') + more;
}

const LONGEST_COMMAND = 160;

/** A command line for a person to read. The parameters of a pipeline's step can fill a screen. */
export function shortened(command: string): string {
  return command.length > LONGEST_COMMAND ? `${command.slice(0, LONGEST_COMMAND)}…` : command;
}
