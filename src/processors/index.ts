import { quote, UsageError } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import type { BuiltIn } from '../engine/built-in.js';
import type { Processor } from '../engine/processor.js';
import * as bcodmo from './bcodmo/index.js';
import * as combine from './combine/index.js';
import * as fields from './fields/index.js';
import * as inspect from './inspect/index.js';
import * as io from './io/index.js';
import * as metadata from './metadata/index.js';
import * as quality from './quality/index.js';
import * as rows from './rows/index.js';
import * as run from './run/index.js';

export interface ProcessorGroup {
  readonly title: string;
  readonly prefix: string;
  readonly catalog: Readonly<Record<string, BuiltIn>>;
}

/** A bare name means the first processor of that name here. */
export const GROUPS: readonly ProcessorGroup[] = [
  { title: 'Load and save', prefix: '', catalog: io },
  { title: 'Choose and order rows', prefix: '', catalog: rows },
  { title: 'Change fields', prefix: '', catalog: fields },
  { title: 'Combine and reshape', prefix: '', catalog: combine },
  { title: 'Look', prefix: '', catalog: inspect },
  { title: 'Check', prefix: '', catalog: quality },
  { title: 'Describe the package', prefix: '', catalog: metadata },
  { title: 'Run code', prefix: '', catalog: run },
  { title: 'BCO-DMO', prefix: 'bcodmo.', catalog: bcodmo },
];

const BCODMO_PREFIX = /^bcodmo(?:_pipeline_processors|_processors)?\./;

/** The rest of a name that starts with one of BCO-DMO's prefixes. Undefined for any other name. */
export function withoutBcodmoPrefix(name: string): string | undefined {
  return BCODMO_PREFIX.test(name) ? name.replace(BCODMO_PREFIX, '') : undefined;
}

function findEntry(name: string): BuiltIn | undefined {
  const bare = name.replace(BCODMO_PREFIX, '').replaceAll('-', '_');
  const catalogs: ProcessorGroup['catalog'][] = BCODMO_PREFIX.test(name)
    ? [bcodmo]
    : GROUPS.map((g) => g.catalog);
  return catalogs.find((catalog) => Object.hasOwn(catalog, bare))?.[bare];
}

export function isBuiltIn(name: string): boolean {
  return findEntry(name) !== undefined;
}

export async function findBuiltIn(name: string): Promise<Processor | undefined> {
  return (await findEntry(name)?.importModule())?.default;
}

/** Every name that a built-in processor answers to, but for BCO-DMO's long prefix. */
export function builtInNames(): string[] {
  const names = GROUPS.flatMap(({ prefix, catalog }) =>
    Object.keys(catalog).flatMap((name) => [name, prefix + name]),
  );
  return [...new Set(names)];
}

export async function requireBuiltIn(name: string): Promise<Processor> {
  const processor = await findBuiltIn(name);
  if (processor !== undefined) return processor;
  const hint = suggest(name, builtInNames(), 'processors');
  throw new UsageError('unknown-processor', `unknown processor ${quote(name)}`, { hint });
}
