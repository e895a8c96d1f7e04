/** A resource's rows as plain objects. */
import { setOwn } from '../../base/objects.js';
import { toJavaScript } from '../../expressions/javascript/values.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { Resource } from '../../table/resource.js';

/** Where a row came from. A spread copies it along, so unchanged cells keep their text and marker. */
export const ORIGIN = Symbol('origin');

export interface StoredRow {
  /** Each reader stays on the batch that holds the row, so rows may come back in any order. */
  readonly readers: ReadonlyMap<string, ColumnReader>;
  readonly index: number;
}

export type PlainRow = Record<string, unknown> & { [ORIGIN]?: StoredRow };

function* origins({ columns, rowCount }: Resource): Generator<StoredRow> {
  let readers = new Map<string, ColumnReader>();
  for (let index = 0; index < rowCount;) {
    let end = rowCount;
    readers = new Map(readers);
    for (const column of columns) {
      const { starts } = column.data;
      const batch = column.data.batchOf(index);
      if (starts[batch] === index) readers.set(column.field.name, new ColumnReader(column));
      end = Math.min(end, starts[batch + 1]);
    }
    for (; index < end; index++) yield { readers, index };
  }
}

function plainRow({ readers, index }: StoredRow): PlainRow {
  const row: PlainRow = {};
  for (const [name, reader] of readers) setOwn(row, name, toJavaScript(reader.value(index)));
  return row;
}

export function plainRows(resource: Resource): PlainRow[] {
  return Array.from(origins(resource), plainRow);
}

/** Rows that `collectRows` can trace back to their cells. */
export function* tracedRows(resource: Resource): Generator<PlainRow> {
  for (const origin of origins(resource)) {
    const row = plainRow(origin);
    row[ORIGIN] = origin;
    yield row;
  }
}
