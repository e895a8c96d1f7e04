/** The hashes and counts that a data package states, against what its files hold. */
import { statSync } from 'node:fs';
import type { Properties } from '../../../base/objects.js';
import { pathsOf, type ResourceEntry } from '../../../formats/datapackage/descriptor.js';
import type { Home } from '../../../formats/datapackage/home.js';
import { countMismatch, factsOf, hashMismatch } from '../../../formats/datapackage/integrity.js';
import type { Problem } from './table.js';

/** What was found. A count that is not known is not compared. */
export type Counts = Partial<Record<'byte' | 'row' | 'field', number | undefined>>;

const PROPERTIES = { byte: ['bytes'], row: ['count_of_rows', 'rows'], field: ['fields'] };

export function countProblems(descriptor: Properties, counts: Counts): Problem[] {
  const facts = factsOf(descriptor);
  return (['byte', 'row', 'field'] as const).flatMap((noun) => {
    const stated = PROPERTIES[noun]
      .map((name) => String(facts[name]))
      .find((text) => /^\d+$/.test(text));
    const found = counts[noun];
    if (stated === undefined || found === undefined) return [];
    const message = countMismatch(Number(stated), found, noun);
    return message === undefined ? [] : [{ code: `${noun}-count`, message }];
  });
}

/** The files of a resource are opened only if something is stated about them. */
export async function fileFacts(
  entry: ResourceEntry,
  home: Home,
  needsSize: boolean,
): Promise<{ bytes?: number; problems: Problem[] }> {
  const { hash, bytes } = factsOf(entry.descriptor);
  if (entry.data !== undefined || !(hash || bytes !== undefined || needsSize))
    return { problems: [] };
  const paths: string[] = [];
  for (const path of pathsOf(entry)) paths.push((await home.open(String(path))).path);
  const size = paths.reduce((sum, path) => sum + statSync(path).size, 0);
  const message = hashMismatch(hash, paths);
  return { bytes: size, problems: message === undefined ? [] : [{ code: 'hash-count', message }] };
}
