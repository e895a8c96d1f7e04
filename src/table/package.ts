import { DfsError, quote } from '../base/errors.js';
import type { Host } from '../base/host.js';
import type { Properties } from '../base/objects.js';
import { suggest } from '../base/suggest.js';
import type { Trace } from './lineage/trace.js';
import type { Resource } from './resource.js';
import type { Gapped } from './templates.js';

/** The whole state that a step maps to the next. */
export interface Package {
  /** The Data Package descriptor without `resources`. */
  readonly meta: Properties;
  readonly resources: readonly Resource[];
  /** The templates that filled text in earlier steps. They are never published. */
  readonly templates?: readonly Gapped[] | undefined;
  /** How the last step made it. A step never sees this; the chain adds it afterwards. */
  readonly trace?: Trace | undefined;
}

export const EMPTY_PACKAGE: Package = { meta: {}, resources: [] };

export function resourceNames(pkg: Package): string[] {
  return pkg.resources.map(({ name }) => name);
}

export function findResource(pkg: Package, name: string): Resource | undefined {
  return pkg.resources.find((resource) => resource.name === name);
}

export function noData(): DfsError {
  const hint = 'Load some first, for example: dfs load data.csv';
  return new DfsError('no-data', 'there is no data to work on', { hint });
}

export function unknownResource(name: string, pkg: Package): DfsError {
  const isField = pkg.resources.some(({ columns }) =>
    columns.some(({ field }) => field.name === name),
  );
  const forField = isField
    ? `\n${quote(name)} is a field, but this argument names a resource. If the step takes fields, it has an option such as --key or --by.`
    : '';
  const hint = suggest(name, resourceNames(pkg), 'resources') + forField;
  return new DfsError('unknown-resource', `there is no resource ${quote(name)}`, { hint });
}

/** A resource's alias, unless it has been renamed since or another resource has that name. */
export function aliasOf(pkg: Package, { name, alias }: Resource): string | undefined {
  return alias?.of === name && !findResource(pkg, alias.name) ? alias.name : undefined;
}

/** The resource that a user means by this name. */
export function requireResource(pkg: Package, name: string): Resource {
  const resource =
    findResource(pkg, name) ?? pkg.resources.find((each) => aliasOf(pkg, each) === name);
  if (resource === undefined) throw unknownResource(name, pkg);
  return resource;
}

export function lastResource(pkg: Package): Resource {
  const resource = pkg.resources.at(-1);
  if (resource === undefined) throw noData();
  return resource;
}

/** The package with other resources, whose names must differ. */
export function withResources(pkg: Package, resources: readonly Resource[]): Package {
  const names = new Set<string>();
  for (const { name } of resources) {
    if (names.has(name)) {
      throw new DfsError('duplicate-resource', `there would be two resources named ${quote(name)}`);
    }
    names.add(name);
  }
  return { ...pkg, resources };
}

export function replaceResource(pkg: Package, old: Resource, ...next: Resource[]): Package {
  return withResources(
    pkg,
    pkg.resources.flatMap((each) => (each === old ? next : [each])),
  );
}

/** The name that DataFlows gives a resource that has none. */
export function nextResourceName(pkg: Package): string {
  let number = pkg.resources.length + 1;
  while (findResource(pkg, `res_${number}`) !== undefined) number++;
  return `res_${number}`;
}

/** Adds a resource last. If its name is taken it gets a suffix, and the user is told. */
export function addResource(pkg: Package, resource: Resource, host: Pick<Host, 'note'>): Package {
  let { name } = resource;
  for (let n = 2; findResource(pkg, name) !== undefined; n++) name = `${resource.name}_${n}`;
  if (name !== resource.name) {
    host.note(`a resource named ${quote(resource.name)} exists, so this one is ${quote(name)}`);
  }
  return { ...pkg, resources: [...pkg.resources, { ...resource, name }] };
}

export function resourceDescriptor({ name, meta, schema, columns }: Resource): Properties {
  return { name, ...meta, schema: { fields: columns.map(({ field }) => field), ...schema } };
}

export function packageDescriptor(pkg: Package): Properties {
  return { ...pkg.meta, resources: pkg.resources.map(resourceDescriptor) };
}
