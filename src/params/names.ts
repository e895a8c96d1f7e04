import { DfsError } from '../base/errors.js';
import { compileRegex } from '../base/regex/index.js';
import { type Column, fieldNames, type Resource, unknownField } from '../table/resource.js';
import { splitList } from '../base/split-list.js';

function matchRegex(names: readonly string[], pattern: string): string[] {
  if (!/[\\.*+?|()[\]{}^$]/.test(pattern)) return [];
  try {
    const regex = compileRegex(pattern);
    return names.filter((name) => regex.fullmatch(name) !== null);
  } catch (error) {
    if (error instanceof DfsError && error.code === 'slow-regex') throw error;
    // A misspelt name such as `mass (g` is reported as unknown, with the nearest one.
    return [];
  }
}

/** The name that equals `pattern`, or else those that it matches whole as a Python regex. */
export function matchNames(names: readonly string[], pattern: string, regex = true): string[] {
  if (names.includes(pattern)) return [pattern];
  return regex ? matchRegex(names, pattern) : [];
}

/**
 * The fields of each resource that the patterns select, in the order of the patterns. A pattern
 * must select a field in at least one of the resources; one that doesn't is tried as `a,b`.
 */
export function matchFields(
  resources: readonly Resource[],
  patterns: readonly string[],
  regex = true,
): Map<Resource, string[]> {
  const names = resources.map(fieldNames);
  const match = (pattern: string): string[][] => {
    const found = names.map((known) => matchNames(known, pattern, regex));
    if (found.some((each) => each.length > 0)) return found;
    const parts = splitList(pattern);
    if (parts.length === 1) throw unknownField(pattern, ...resources);
    const matches = parts.map(match);
    return names.map((_, i) => matches.flatMap((each) => each[i]));
  };
  const matches = patterns.map(match);
  return new Map(resources.map((each, i) => [each, [...new Set(matches.flatMap((m) => m[i]))]]));
}

/**
 * Refuses a number that follows the fields and is none of them, as in `fill temp 0`.
 * @param option The option that the number is likely meant for.
 */
export function refuseStrayNumber(
  resources: readonly Resource[],
  patterns: readonly string[] | undefined,
  option: string,
): void {
  const last = patterns?.slice(1).at(-1) ?? '';
  if (!/^-?\d+(?:\.\d+)?$/.test(last)) return;
  if (resources.some((each) => matchNames(fieldNames(each), last, true).length > 0)) return;
  const error = unknownField(last, ...resources);
  error.hint = `If it is not meant as a field, write --${option}=${last}`;
  throw error;
}

/** The columns that the patterns select, or all, for the resources that have any of them. */
export function matchColumns(
  resources: readonly Resource[],
  patterns: readonly string[] | undefined,
): Map<Resource, readonly Column[]> {
  if (patterns === undefined) return new Map(resources.map((each) => [each, each.columns]));
  const matches = [...matchFields(resources, patterns)].filter(([, names]) => names.length > 0);
  return new Map(
    matches.map(([resource, names]) => {
      const byName = new Map(resource.columns.map((column) => [column.field.name, column]));
      return [resource, names.map((name) => byName.get(name) as Column)];
    }),
  );
}
