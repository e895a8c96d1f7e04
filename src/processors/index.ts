import type { Catalog, Processor } from '../engine/processor.js';
import { bcodmoProcessors } from './bcodmo/index.js';
import { combineProcessors } from './combine/index.js';
import { fieldsProcessors } from './fields/index.js';
import { inspectProcessors } from './inspect/index.js';
import { ioProcessors } from './io/index.js';
import { metadataProcessors } from './metadata/index.js';
import { qualityProcessors } from './quality/index.js';
import { rowsProcessors } from './rows/index.js';
import { runProcessors } from './run/index.js';

export interface Group {
  readonly title: string;
  readonly prefix: string;
  readonly catalog: Catalog;
}

/** A bare name means the first processor of that name here. */
export const GROUPS: readonly Group[] = [
  { title: 'Load and save', prefix: '', catalog: ioProcessors },
  { title: 'Choose and order rows', prefix: '', catalog: rowsProcessors },
  { title: 'Change fields', prefix: '', catalog: fieldsProcessors },
  { title: 'Combine and reshape', prefix: '', catalog: combineProcessors },
  { title: 'Look', prefix: '', catalog: inspectProcessors },
  { title: 'Check', prefix: '', catalog: qualityProcessors },
  { title: 'Describe the package', prefix: '', catalog: metadataProcessors },
  { title: 'Run code', prefix: '', catalog: runProcessors },
  { title: 'BCO-DMO', prefix: 'bcodmo.', catalog: bcodmoProcessors },
];

const BCODMO_PREFIX = /^bcodmo(?:_pipeline_processors|_processors)?\./;

function findLoader(name: string): Catalog[string] | undefined {
  const bare = name.replace(BCODMO_PREFIX, '').replaceAll('-', '_');
  const catalogs = BCODMO_PREFIX.test(name) ? [bcodmoProcessors] : GROUPS.map((g) => g.catalog);
  return catalogs.find((catalog) => Object.hasOwn(catalog, bare))?.[bare];
}

export function isBuiltIn(name: string): boolean {
  return findLoader(name) !== undefined;
}

export async function findBuiltIn(name: string): Promise<Processor | undefined> {
  return (await findLoader(name)?.())?.default;
}

/** Every name that a built-in processor answers to, but for BCO-DMO's long prefix. */
export function builtInNames(): string[] {
  const names = GROUPS.flatMap(({ prefix, catalog }) =>
    Object.keys(catalog).flatMap((name) => [name, prefix + name]),
  );
  return [...new Set(names)];
}
