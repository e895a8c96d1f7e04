/** Where a step starts from and saves to: the values of `--load` and `--dump`. */
import { UsageError } from '../base/errors.js';
import { checkName, shortName } from '../store/named.js';

export type Place =
  | { readonly kind: 'null' | 'chain' }
  | { readonly kind: 'checkpoint'; readonly name: string }
  | { readonly kind: 'path'; readonly path: string };

export function readPlace(spec: string): Place {
  if (spec === '') throw new UsageError('bad-argument', '--load and --dump need a value after "="');
  if (spec === 'null') return { kind: 'null' };
  if (spec === 'checkpoint') return { kind: 'chain' };
  const name = /^checkpoint:([^]*)$/.exec(spec)?.[1];
  return name === undefined ? { kind: 'path', path: spec } : { kind: 'checkpoint', name };
}

export function readDumpPlace(spec = 'checkpoint'): Place {
  const place = readPlace(spec);
  if (place.kind === 'checkpoint') checkName(place.name);
  return place;
}

/** As the next step in a pipe reads it. */
export function referenceTo(name: string): string {
  return `checkpoint:${shortName(name)}`;
}
