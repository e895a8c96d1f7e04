/** What the functions of `rows` and of `pkg` are given. */
import { DfsError, quote } from '../../base/errors.js';
import { isPlainObject } from '../../base/objects.js';
import { suggest } from '../../base/suggest.js';
import { type Package, resourceDescriptor } from '../../table/package.js';
import type { Resource } from '../../table/resource.js';
import { type PlainRow, tracedRows } from './plain-rows.js';

export interface FieldDescriptor {
  name: string;
  type?: string;
  [property: string]: unknown;
}

export interface ResourceDescriptor {
  name: string;
  schema: { fields: FieldDescriptor[]; [property: string]: unknown };
  [property: string]: unknown;
}

export interface PackageDescriptor {
  resources: ResourceDescriptor[];
  [property: string]: unknown;
}

/** Descriptors are shared between states, so users' code gets copies. */
function copyOf<T>(data: T): T {
  if (Array.isArray(data)) return data.map(copyOf) as T;
  if (!isPlainObject(data)) return data;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, copyOf(item)])) as T;
}

function descriptorOf(resource: Resource): ResourceDescriptor {
  return copyOf(resourceDescriptor(resource)) as ResourceDescriptor;
}

export function describePackage(pkg: Package): PackageDescriptor {
  return { ...copyOf(pkg.meta), resources: pkg.resources.map(descriptorOf) };
}

/** The rows of one resource, which can be read once. */
export class ResourceRows implements IterableIterator<PlainRow> {
  private rows: Iterator<PlainRow> | undefined;

  constructor(
    readonly resource: Resource,
    /** The resource's descriptor. */
    readonly res = descriptorOf(resource),
  ) {}

  get isUnread(): boolean {
    return this.rows === undefined;
  }

  next(): IteratorResult<PlainRow> {
    return (this.rows ??= tracedRows(this.resource)).next();
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** Iterates over the resources, and holds the descriptor that the function may change. */
export class PackageView implements IterableIterator<ResourceRows> {
  descriptor: PackageDescriptor;
  private readonly remaining: Iterator<ResourceRows>;

  constructor(descriptor: PackageDescriptor, resources: readonly ResourceRows[]) {
    this.descriptor = descriptor;
    this.remaining = resources.values();
  }

  /** DataFlows keeps the descriptor one level down, in `package.pkg`. */
  get pkg(): this {
    return this;
  }

  get resources(): ResourceDescriptor[] {
    return this.descriptor.resources;
  }

  get resource_names(): string[] {
    return this.resources.map(({ name }) => name);
  }

  get_resource(name: string): ResourceDescriptor {
    const resource = this.resources.find((each) => each.name === name);
    if (resource !== undefined) return resource;
    const hint = suggest(name, this.resource_names, 'resources');
    throw new DfsError('unknown-resource', `there is no resource ${quote(name)}`, { hint });
  }

  add_resource(descriptor: Partial<ResourceDescriptor> & { name: string }): void {
    this.descriptor.resources.push({ schema: { fields: [] }, ...descriptor });
  }

  remove_resource(name: string): void {
    const { resources } = this.descriptor;
    resources.splice(resources.indexOf(this.get_resource(name)), 1);
  }

  next(): IteratorResult<ResourceRows> {
    return this.remaining.next();
  }

  [Symbol.iterator](): this {
    return this;
  }
}
