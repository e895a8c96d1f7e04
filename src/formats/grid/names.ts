import { DfsError, quote } from '../../base/errors.js';
import type { GridOptions } from './options.js';

/** The name, or the first of `name_2`, `name_3`... that is free. It is taken from then on. */
function claim(name: string, taken: Set<string>): string {
  let free = name;
  for (let n = 2; taken.has(free); n++) free = `${name}_${n}`;
  taken.add(free);
  return free;
}

function duplicate(name: string, places: readonly number[]): DfsError {
  const message = `the header has ${quote(name)} in columns ${places[0] + 1} and ${places[1] + 1}`;
  const hint = `Set --deduplicate_headers=yes to keep them as ${quote(`${name} (1)`)} and ${quote(`${name} (2)`)}.`;
  return new DfsError('duplicate-field', message, { hint });
}

/** Field names that all differ. A column without a header is named for its place: `field3`. */
export function fieldNamesOf(header: readonly string[], options: GridOptions): string[] {
  const ignoresCase = options.deduplicate_headers_case_sensitive === false;
  const format = options.deduplicate_headers_format ?? ' (%s)';
  const keys = header.map((name) => (ignoresCase ? name.toLowerCase() : name));
  const places = new Map<string, number[]>(keys.map((key) => [key, []]));
  const turns = keys.map((key, i) => places.get(key)?.push(i) ?? 1);
  const taken = new Set(header);
  return header.map((name, i) => {
    if (name === '') return claim(`field${i + 1}`, taken);
    const same = places.get(keys[i]) ?? [];
    if (same.length === 1) return name;
    if (options.deduplicate_headers !== true) throw duplicate(name, same);
    return claim(name + format.replace(/%[sd]/, String(turns[i])), taken);
  });
}
