/** The files that `from` lists, and what `name` calls each. */
import { existsSync } from 'node:fs';
import { UsageError } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import { count } from '../../../base/words.js';
import { expandLocation, resolveLocation } from '../../../formats/sources/open.js';
import type { LoadArgs } from './params.js';

export interface NamedSource {
  readonly location: string;
  readonly name: string | undefined;
}

function itemsOf(given: string | readonly string[], separator = ','): readonly string[] {
  if (typeof given !== 'string') return given;
  return given
    .split(separator)
    .map((item) => item.trim())
    .filter((item) => item !== '');
}

export async function namedSources(args: LoadArgs, host: Host): Promise<NamedSource[]> {
  const { from, name, input_separator: separator, use_filename: usesFileName } = args;
  const isOnePath = typeof from === 'string' && existsSync(from);
  // A file of the whole name may appear later, and must then be the one that is read.
  if (typeof from === 'string' && from.includes(separator ?? ',')) host.inputs.file(from);
  const locations: string[] = [];
  for (const item of isOnePath ? [from] : itemsOf(from, separator))
    locations.push(...(await expandLocation(resolveLocation(item, host), args, host)));
  if (locations.length === 0) throw new UsageError('bad-argument', '--from: expected a source');
  const names = name === undefined || usesFileName ? [] : itemsOf(name, separator);
  if (names.length > 1 && names.length !== locations.length) {
    const message = `got ${count(names.length, 'name')} for ${count(locations.length, 'source')}`;
    const hint = 'Give one name for each source, or another --input_separator.';
    throw new UsageError('bad-argument', message, { hint });
  }
  const isNumbered = names.length === 1 && locations.length > 1;
  return locations.map((location, i) => ({
    location,
    name: isNumbered ? `${names[0]}-${i + 1}` : names.at(i),
  }));
}
