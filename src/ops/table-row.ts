import { DfsError } from '../base/errors.js';
import type { UserFunction } from '../expressions/user-function.js';
import { ColumnReader } from '../schema/column-reader.js';
import { requireColumn, type Resource } from '../table/resource.js';
import type { Row, Value } from '../values/value.js';

function readOnly(): DfsError {
  const hint = 'Change rows in a step of its own, such as: lambda row: row.update(a=1)';
  return new DfsError('read-only-row', 'this function cannot change the row', { hint });
}

/** One row of a resource at a time, for a function to read. Only the cells it asks for are parsed. */
export class TableRow implements Row {
  /** Pinned copies share it, as a JavaScript function reads its cells from one. */
  private readonly trail: { lastRead?: string | undefined } = {};
  protected index = 0;
  protected readonly readers: ReadonlyMap<string, ColumnReader>;

  /** Fails at once if the resource lacks a field that `reader` needs. */
  constructor(resource: Resource, reader?: Pick<UserFunction, 'fields'>) {
    for (const name of reader?.fields ?? []) requireColumn(resource, name);
    this.readers = new Map(
      resource.columns.map((each) => [each.field.name, new ColumnReader(each)]),
    );
  }

  at(index: number): this {
    this.index = index;
    this.trail.lastRead = undefined;
    return this;
  }

  pinned(): Row {
    const { readers, index, trail } = this;
    return Object.assign(Object.create(TableRow.prototype) as TableRow, { readers, index, trail });
  }

  /** The field that was read last in this row, for an error to name. */
  get lastRead(): string | undefined {
    return this.trail.lastRead;
  }

  /** The fields that have been read in any row so far. */
  get fieldsRead(): string[] {
    return [...this.readers].flatMap(([name, { hasBeenRead }]) => (hasBeenRead ? [name] : []));
  }

  get number(): number {
    return this.index + 1;
  }

  get(name: string): Value | undefined {
    const reader = this.readers.get(name);
    if (reader !== undefined) this.trail.lastRead = name;
    return reader?.value(this.index);
  }

  marker(name: string): string | undefined {
    return this.readers.get(name)?.text(this.index);
  }

  has(name: string): boolean {
    return this.readers.has(name);
  }

  keys(): Iterable<string> {
    return this.readers.keys();
  }

  set(_name: string, _value: Value): unknown {
    throw readOnly();
  }

  delete(_name: string): boolean {
    throw readOnly();
  }
}
