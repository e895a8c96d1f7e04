/** Lines that a newcomer means for the table, but that bash would take for something else. */
import { existsSync } from 'node:fs';
import { UsageError } from '../../base/errors.js';
import { COMMANDS } from '../commands/index.js';
import { inDfsThatIs } from '../help/search.js';
import { isDfsWord } from '../runnable.js';
import { plainWords } from '../words.js';

/** In `count depth > 100`, bash sees an order to write a file named 100. */
const TAKES_CONDITION =
  /^\s*(?:dfs\s+)?(?:(?:count|filter_rows|filter|where)\s+[^\s<>]|show\s.*--where)/;
const UNQUOTED_COMPARISON = /^[^'"|;#]*?(?<![\d\\])[<>]=?\s*-?[\d.]+(?:\s|$)/;

/** Programs that wait for the keyboard when they get no file. */
const READS_KEYBOARD = new Set(
  'awk cat column cut grep nl paste rev sed shuf split sum tac tr uniq view wc'.split(' '),
);
const NEEDS_NO_FILE = /^(?:--help|--version|--recursive|-\w*[rR]\w*)$/;

/** Whether the line starts with `select` but is not bash's `select NAME in WORDS` or `select NAME;`. */
export function selectsFields(line: string): boolean {
  return /^\s*select(?:\s|$)/i.test(line) && !/^\s*select\s+\w+(?:\s+in(?:\s|$)|\s*;)/.test(line);
}

/** Throws a hint for a line that bash would wait on, or would write a stray file for. */
export async function refuseMisreadLine(line: string): Promise<void> {
  if (selectsFields(line) && !(await isDfsWord('select', COMMANDS))) {
    const hint = /\sfrom\s/i.test(line)
      ? "In dfs that is sql, with the query in quotes: sql 'SELECT ...'"
      : `In dfs that is select_fields: ${line.trim().replace(/^select/i, 'select_fields')}`;
    throw new UsageError('unknown-processor', 'unknown processor "select"', { hint });
  }
  if (TAKES_CONDITION.test(line) && UNQUOTED_COMPARISON.test(line)) {
    const hint = "Put the expression in single quotes, as in: filter_rows 'depth > 100'";
    throw new UsageError('bad-syntax', 'outside quotes, < and > name a file', { hint });
  }
}

/** Throws a hint for a system program that would do nothing but wait for the keyboard. */
export async function refuseWaitingProgram(line: string): Promise<void> {
  const [name = '', ...words] = plainWords(line) ?? [];
  if (!READS_KEYBOARD.has(name) || (await isDfsWord(name, COMMANDS))) return;
  // A word that looks like a file is left to the program, which says so if it is missing.
  const isFile = (word: string): boolean => existsSync(word) || /^[\w./-]+\.[a-z]+$/i.test(word);
  if (words.some((word) => isFile(word) || NEEDS_NO_FILE.test(word))) return;
  const hints = [await inDfsThatIs(name, COMMANDS), `To run it all the same: !${line.trim()}`];
  const message = `${name} is a system program, which does not see the table and has no file to read`;
  throw new UsageError('waiting-program', message, { hint: hints.filter(Boolean).join('\n') });
}
