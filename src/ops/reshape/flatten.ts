/** A field for each property of a field's objects, however deep. */
import { DfsError, quote } from '../../base/errors.js';
import { isText } from '../../schema/caster.js';
import { parseObject } from '../../schema/types/json.js';
import { ValueWriter } from '../../schema/value-writer.js';
import { CellCursor } from '../../table/cursor.js';
import { checkFieldCount } from '../../table/field.js';
import { checkGrowth } from '../../table/growth.js';
import { traceColumn } from '../../table/lineage/derivation.js';
import { type Column, type Resource, withColumns } from '../../table/resource.js';
import type { Value } from '../../values/value.js';
import { inferIsoDates } from './json-dates.js';

/** A place in the objects. It may hold a plain value in one row and an object in another. */
interface Path {
  readonly name: string;
  readonly children: Map<string, Path>;
  writer?: ValueWriter;
}

class Flattener {
  private readonly root: Path;
  /** Every new field gets the marker of a null object, by its row. */
  private readonly markers = new Map<number, string>();
  private width: number;

  constructor(
    private readonly resource: Resource,
    name: string,
    private readonly separator: string,
  ) {
    this.root = { name, children: new Map() };
    this.width = resource.columns.length;
  }

  /** Rows must come in order. */
  add(row: number, value: Value, path = this.root): void {
    if (value instanceof Map) {
      for (const [key, item] of value) this.add(row, item, this.childOf(path, key));
    } else if (value !== null) this.writerAt(path, row).push(value);
  }

  addMarker(row: number, marker: string): void {
    if (marker !== '') this.markers.set(row, marker);
  }

  get foundProperties(): boolean {
    return this.root.children.size > 0;
  }

  /** Properties come in order of first appearance, each with those inside it. */
  finish(path = this.root): Column[] {
    const inner = [...path.children.values()].flatMap((child) => this.finish(child));
    if (path.writer === undefined && inner.length > 0) return inner;
    const filled = this.writerAt(path, this.resource.rowCount);
    return [inferIsoDates(filled.typedCells.mark(filled.finish(), this.width)), ...inner];
  }

  private childOf({ name, children }: Path, key: string): Path {
    let child = children.get(key);
    if (child === undefined) {
      child = { name: name + this.separator + key, children: new Map() };
      children.set(key, child);
      checkFieldCount(++this.width);
      const shape = { rows: this.resource.rowCount, fields: this.width };
      checkGrowth([this.resource], shape, 'Each key becomes a field. Are the keys ids or dates?');
    }
    return child;
  }

  /** The path's writer, with nulls written for the rows before this one that had no value there. */
  private writerAt(path: Path, row: number): ValueWriter {
    const writer = (path.writer ??= new ValueWriter({ name: path.name }, this.width));
    while (writer.rowCount < row) writer.pushNull(this.markers.get(writer.rowCount));
    return writer;
  }
}

/** Whether the field is of objects, or is text whose first value is a JSON object. */
export function holdsObjects({ field, data }: Column): boolean {
  if (!isText(field) || data.nullCount === data.rowCount) return field.type === 'object';
  const cursor = new CellCursor(data);
  let row = 0;
  while (cursor.isNull(row)) row++;
  return parseObject(cursor.text(row)) !== undefined;
}

/**
 * The columns that take the place of this one, or undefined if none of its objects has a property.
 * Cells that are not objects stay in a field of the old name.
 */
export function flattenColumn(
  resource: Resource,
  { field, data }: Column,
  separator: string,
): Column[] | undefined {
  const flattener = new Flattener(resource, field.name, separator);
  let row = 0;
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++, row++) {
      const text = cells.text(i);
      if (cells.isNull(i)) flattener.addMarker(row, text);
      else flattener.add(row, parseObject(text) ?? text);
    }
  }
  if (!flattener.foundProperties) return undefined;
  const columns = flattener
    .finish()
    .map((each) => traceColumn(each, { way: 'computed', parts: [data] }));
  const { missingValues } = field;
  const withMarkers = (column: Column): Column => ({
    ...column,
    field: { ...column.field, missingValues },
  });
  return missingValues === undefined ? columns : columns.map(withMarkers);
}

export function withFlattened(
  resource: Resource,
  flattened: ReadonlyMap<Column, readonly Column[]>,
): Resource {
  const columns = resource.columns.flatMap((column) => flattened.get(column) ?? [column]);
  const names = new Set<string>();
  for (const { name } of columns.map(({ field }) => field)) {
    if (names.has(name)) {
      throw new DfsError(
        'duplicate-field',
        `${resource.name} would have two fields named ${quote(name)}`,
        {
          hint: 'Join the names in another way, for example with --separator=__',
        },
      );
    }
    names.add(name);
  }
  return withColumns(resource, columns);
}
