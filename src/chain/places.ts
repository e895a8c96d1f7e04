/** Where a step starts from and saves to: the values of `--load` and `--dump`. */
import { existsSync } from 'node:fs';
import { UsageError } from '../base/errors.js';
import { redactLocation } from '../base/secrets.js';
import { checkName, shortName } from '../store/named.js';

export type CheckpointPlace =
  | { readonly kind: 'null' | 'chain' }
  | { readonly kind: 'checkpoint'; readonly name: string }
  | { readonly kind: 'path'; readonly path: string };

export function readPlace(spec: string): CheckpointPlace {
  if (spec === '')
    throw new UsageError('bad-argument', '--load and --dump need a value after "="', {
      hint: 'Give a folder, checkpoint:NAME or null. If a variable stands there, it is empty.',
    });
  if (spec === 'null') return { kind: 'null' };
  if (spec === 'checkpoint') return { kind: 'chain' };
  if (/^file:(?!\/\/)./.test(spec)) return { kind: 'path', path: spec.slice('file:'.length) };
  const name = /^checkpoint:([^]*)$/.exec(spec)?.[1];
  return name === undefined ? { kind: 'path', path: spec } : { kind: 'checkpoint', name };
}

export function readDumpPlace(spec = 'checkpoint'): CheckpointPlace {
  const place = readPlace(spec);
  if (place.kind === 'checkpoint') checkName(place.name);
  return place;
}

/** The text by which the next step in a pipe finds this checkpoint. */
export function referenceTo(name: string): string {
  return `checkpoint:${shortName(name)}`;
}

/** The reference of a look at a file, which saves no checkpoint. The next step loads the file itself. */
export function fileReference(path: string): string {
  return `file:${redactLocation(path)}`;
}

/** Whether a value of `--load` names a file of tables, and not a data package or a checkpoint. */
export function isTableFile(spec: string): boolean {
  const isPackage = /(?:datapackage\.(?:json|ya?ml)|\.zip|\/)$/i.test(spec);
  return (
    readPlace(spec).kind === 'path' && spec !== 'stdin' && !isPackage && !existsSync(`${spec}/`)
  );
}
