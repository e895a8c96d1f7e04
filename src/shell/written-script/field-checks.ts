/** The steps that make a script read the next file as this one was read, or stop. */
import { wordsOfCall } from '../../chain/recorded-words.js';
import { BARE, type Call } from '../../params/bind.js';
import { Word } from '../../params/word.js';
import type { LoadedTable, Step } from '../../store/state.js';

const wordsOf = (name: string, args: readonly string[], named: Call['named']): string[] => [
  name,
  ...wordsOfCall({ positional: args.map((text) => new Word(text)), named }, []),
];

/** @param resources A value of `--resources`, unless the table is the last. */
function checksOf({ fields }: LoadedTable, resources?: string): string[][] {
  if (fields.length === 0) return [];
  const scope = resources === undefined ? [] : [['resources', new Word(resources)] as const];
  const formats = fields.flatMap(([name, type, options]) => {
    if (options === undefined) return [];
    const named = Object.entries(options).map(([key, value]) => [key, new Word(value)] as const);
    return [wordsOf('set_type', [name, type], [...named, ...scope])];
  });
  const pairs = fields.map(([name, type]) => `${name}:${type}`);
  // A first word that starts with a bracket would be taken for JSON, so it goes as JSON.
  const types = /^\s*[[{]/.test(pairs[0]) ? [JSON.stringify(pairs)] : pairs;
  return [...formats, wordsOf('check_fields', types, [['strict', BARE], ...scope])];
}

function selectorOf(name: string): string {
  return /^[\w .-]+$/.test(name) && name === name.trim() ? name : JSON.stringify([name]);
}

/**
 * The commands to follow a load.
 * @param areAll Whether the tables are all that the package has, and come from a glob. Other files
 * may match it next time, so if these are alike, the checks name none.
 */
export function fieldChecks(tables: readonly LoadedTable[], areAll: boolean): string[][] {
  const areAlike = new Set(tables.map(({ fields }) => JSON.stringify(fields))).size === 1;
  if (areAll && areAlike) return checksOf(tables[0], '.*');
  if (tables.length === 1) return checksOf(tables[0]);
  return tables.flatMap((table) => checksOf(table, selectorOf(table.name)));
}

/** The options that settle what a load guessed about its files, as far as it guessed alike for all. */
export function layoutOptions(tables: readonly LoadedTable[] = []): string[] {
  return Object.entries(tables.at(0)?.layout ?? {})
    .filter(([key, value]) => tables.every(({ layout }) => layout?.[key] === value))
    .map(([key, value]) => `--${key}=${value}`);
}

/** The option that holds the file of a `merge` to the way it was read. */
export function checkOption({ fields }: LoadedTable): string {
  const isPlain = fields.every(([name, , options]) => /^\w[\w .-]*$/.test(name) && !options);
  // A list keeps the order of the fields, which an object would not for a name such as 2020.
  const items = fields.map(([name, type, options]) =>
    options ? { name, type, ...options } : `${name}:${type}`,
  );
  return `--check_fields=${isPlain ? (items as string[]).join(',') : JSON.stringify(items)}`;
}

/** Whether the steps start with such checks, as they do in a history that a script has made. */
export function startsWithChecks(steps: readonly Step[]): boolean {
  const words = steps.find((step) => step.words[0] !== 'set_type')?.words ?? [];
  return words[0] === 'check_fields' && words.includes('--strict');
}
