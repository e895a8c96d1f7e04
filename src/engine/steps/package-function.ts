/** Functions of all rows and of the whole package, as steps. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { isPlainObject, omit } from '../../base/objects.js';
import { count } from '../../base/words.js';
import type { NativeFunction } from '../../expressions/javascript/source.js';
import { constantColumn } from '../../table/column-writer.js';
import type { Field } from '../../table/field.js';
import { type Package, withResources } from '../../table/package.js';
import { newResource, type Resource } from '../../table/resource.js';
import { usersCode } from '../call-function.js';
import { mapResources } from '../../params/resources.js';
import { collectRows, requireRecords } from './collect.js';
import { checkDescriptor, conform } from './conform.js';
import { describePackage, PackageView, ResourceRows } from './package-view.js';
import type { FieldDescriptor, ResourceDescriptor } from './package-view.js';
import { isRecords, type Records } from './step.js';

type Notes = Pick<Host, 'note'>;

const CONTRACT = 'Yield pkg.pkg first, and then the rows of each resource in its descriptor.';

function isUnread(data: unknown): data is ResourceRows {
  return data instanceof ResourceRows && data.isUnread;
}

function broken(message: string): DfsError {
  return new DfsError('bad-package-function', message, { hint: CONTRACT });
}

export function runRowsFunction(pkg: Package, fn: NativeFunction, host: Notes): Promise<Package> {
  return mapResources(pkg, undefined, async (resource) => {
    const rows = await usersCode(() => fn(new ResourceRows(resource)));
    return isUnread(rows) ? rows.resource : collectRows(requireRecords(rows), resource, host);
  });
}

/** A resource as the function got it. */
interface Given {
  readonly rows: ResourceRows;
  readonly names: ReadonlyMap<FieldDescriptor, string>;
}

/** Builds the resources of a changed descriptor, one by one. */
class Rebuilder {
  readonly view: PackageView;
  readonly resources: Resource[] = [];
  private readonly given: readonly Given[];

  constructor(
    pkg: Package,
    private readonly host: Notes,
  ) {
    const descriptor = describePackage(pkg);
    this.given = descriptor.resources.map((res, i) => ({
      rows: new ResourceRows(pkg.resources[i], res),
      names: new Map(res.schema.fields.map((field) => [field, field.name])),
    }));
    this.view = new PackageView(
      descriptor,
      this.given.map(({ rows }) => rows),
    );
  }

  /** The descriptor of the resource whose rows come next, if there is one. */
  get due(): ResourceDescriptor | undefined {
    return this.view.descriptor.resources.at(this.resources.length);
  }

  /**
   * Takes the next resource's rows. If the function has not read them, their columns are reused.
   */
  async take(rows: unknown): Promise<void> {
    const { due, view } = this;
    if (isUnread(rows) && due?.name !== rows.resource.name && this.isRemoved(rows)) return;
    if (due === undefined) {
      const listed = count(view.descriptor.resources.length, 'resource');
      throw broken(`it gave rows for more than the ${listed} of its descriptor`);
    }
    const names = this.before(due)?.names ?? new Map<FieldDescriptor, string>();
    const resource = isUnread(rows)
      ? rows.resource
      : await collectRows(requireRecords(rows), this.modelOf(due), this.host);
    this.resources.push(conform(resource, due, names));
  }

  /** For a function that changed only the descriptor. */
  keepRows(): void {
    for (let due; (due = this.due) !== undefined;) {
      const given = this.before(due);
      const resource = given?.rows.resource ?? newResource(due.name, []);
      this.resources.push(conform(resource, due, given?.names ?? new Map()));
    }
  }

  private before(res: ResourceDescriptor): Given | undefined {
    const same = this.given.find(({ rows }) => rows.res === res);
    return same ?? this.given.find(({ rows }) => rows.resource.name === res.name);
  }

  private isRemoved(rows: ResourceRows): boolean {
    return !this.view.descriptor.resources.some((res) => this.before(res)?.rows === rows);
  }

  /** The fields to collect rows into: those that the resource had, and those newly declared. */
  private modelOf(res: ResourceDescriptor): Resource {
    const declared = res.schema.fields.filter(({ type }) => type !== undefined) as Field[];
    const former = this.before(res)?.rows.resource.columns.map(({ field }) => field) ?? [];
    const fields = new Map([...declared, ...former].map((field) => [field.name, field]));
    const data = constantColumn(null, 0);
    return newResource(
      res.name,
      [...fields.values()].map((field) => ({ field, data })),
    );
  }
}

function takeDescriptor(view: PackageView, given: unknown): void {
  if (given !== view && !isPlainObject(given)) throw broken('it did not start with the descriptor');
  view.descriptor = checkDescriptor(given === view ? view.descriptor : given);
}

async function takeAll(rebuilder: Rebuilder, items: Records): Promise<void> {
  let isFirst = true;
  for await (const item of items) {
    if (isFirst) takeDescriptor(rebuilder.view, item);
    else await rebuilder.take(item);
    isFirst = false;
  }
  const { due } = rebuilder;
  if (due !== undefined) throw broken(`it gave no rows for the resource ${quote(due.name)}`);
}

/** A generator yields the descriptor and then each resource; a plain function edits the descriptor. */
export async function runPackageFunction(
  pkg: Package,
  fn: NativeFunction,
  host: Notes,
): Promise<Package> {
  const rebuilder = new Rebuilder(pkg, host);
  const { view } = rebuilder;
  const result = await usersCode(() => fn(view));
  if (isRecords(result) && result !== view) await usersCode(() => takeAll(rebuilder, result));
  else {
    const isDescriptor = isPlainObject(result) && 'resources' in result;
    takeDescriptor(view, isDescriptor ? result : view);
    rebuilder.keepRows();
  }
  return withResources({ ...pkg, meta: omit(view.descriptor, ['resources']) }, rebuilder.resources);
}
