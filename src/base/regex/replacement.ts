import { count } from '../words.js';
import { CONTROL_ESCAPES, Scanner } from './scanner.js';
import type { TranslatedPattern } from './translate.js';

type Groups = Pick<TranslatedPattern, 'groupCount' | 'groupNames'>;

function groupNumber(scanner: Scanner, reference: RegExpExecArray, groups: Groups): number {
  const label = reference[1] ?? reference[0];
  const group = /^\d+$/.test(label) ? Number(label) : groups.groupNames.get(label);
  if (group !== undefined && group <= groups.groupCount) return group;
  const hint = `The pattern has ${count(groups.groupCount, 'group')}. Before a digit, write \\g<1>.`;
  return scanner.fail(`the pattern has no group ${label}, used`, reference.index - 1, hint);
}

/** Text, or the number of a group; the backslash has been read. */
function escape(scanner: Scanner, groups: Groups): string | number {
  const octal = scanner.take(/0[0-7]{0,2}|[0-7]{3}/y);
  if (octal !== null) return String.fromCharCode(parseInt(octal[0], 8));
  const reference = scanner.take(/\d\d?|g<([^>]+)>/y);
  if (reference !== null) return groupNumber(scanner, reference, groups);
  const start = scanner.position - 1;
  const character = scanner.next();
  if (character === '\\') return character;
  if (/[^a-zA-Z]/.test(character)) return `\\${character}`;
  const hint = 'A group is \\1 or \\g<name>; a backslash itself is written \\\\.';
  return CONTROL_ESCAPES.get(character) ?? scanner.fail(`bad escape \\${character}`, start, hint);
}

/** Python's replacement text, as a function of a match. A group that took no part gives nothing. */
export function compileReplacement(
  text: string,
  groups: Groups,
): (match: RegExpExecArray) => string {
  const scanner = new Scanner(text, 'replacement');
  const parts: (string | number)[] = [];
  while (!scanner.done) {
    parts.push(scanner.skip('\\') ? escape(scanner, groups) : (scanner.take(/[^\\]+/y)?.[0] ?? ''));
  }
  return (match) => {
    let result = '';
    for (const part of parts) result += typeof part === 'string' ? part : (match[part] ?? '');
    return result;
  };
}
