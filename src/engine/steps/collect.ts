/** Resources from the rows that users' code gives. */
import { asDfsError, DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { quoteList } from '../../base/suggest.js';
import { functionFailed } from '../../expressions/javascript/index.js';
import { fromJavaScript } from '../../expressions/javascript/values.js';
import { declaredMarkers } from '../../schema/missing.js';
import { RecordBuilder } from '../../schema/record-builder.js';
import { type Resource, withColumns } from '../../table/resource.js';
import type { Value } from '../../values/value.js';
import { FieldWriter, tellIfMixed } from '../../ops/edit/field-writer.js';
import { atRow } from '../../ops/rows.js';
import { ORIGIN, type PlainRow } from './plain-rows.js';
import { isRecords, type Records } from './step.js';

function asRow(item: unknown): PlainRow {
  if (item instanceof Map) return Object.fromEntries(item as Map<string, unknown>);
  if (Array.isArray(item)) return Object.fromEntries(item.map((cell, i) => [`col${i}`, cell]));
  if (typeof item === 'object' && item !== null && !(item instanceof Promise)) {
    return item as PlainRow;
  }
  const got = item instanceof Promise ? 'a promise' : item === null ? 'null' : typeof item;
  throw new DfsError('not-a-row', `expected a row, which is an object, got ${got}`);
}

/** The fields of `model` take the cells of their name; other keys become new fields. */
class Collector {
  private readonly known: ReadonlyMap<string, FieldWriter>;
  private readonly added = new RecordBuilder();
  /** The fields that got a null in a row that was built anew, so without its marker. */
  private readonly unmarked = new Set<string>();
  private readonly record = new Map<string, Value>();

  constructor(private readonly model: Resource) {
    const { columns } = model;
    this.known = new Map(
      columns.map(({ field }) => [field.name, new FieldWriter(field, columns.length)]),
    );
  }

  add(item: unknown): void {
    try {
      const row = asRow(item);
      this.record.clear();
      for (const name of Object.keys(row)) this.addCell(row, name);
      this.added.add(this.record);
    } catch (error) {
      // The function made this row, so the error must not name a source line of the model.
      throw atRow(error, { name: this.model.name }, this.added.rowCount);
    }
  }

  /** A field that no row has is gone, unless there are no rows. */
  finish(host: Pick<Host, 'note'>): Resource {
    const { rowCount, columns } = this.added.finish(this.model.name);
    const kept = [...this.known.values()]
      .filter((writer) => writer.rowCount > 0 || rowCount === 0)
      .map((writer) => this.caughtUp(writer).finish(this.model.name, host));
    this.tellOfLostMarkers(host);
    for (const column of columns) tellIfMixed(column, this.model.name, host);
    return withColumns(this.model, [...kept, ...columns], rowCount);
  }

  private tellOfLostMarkers(host: Pick<Host, 'note'>): void {
    const { name, columns, schema } = this.model;
    const lost = columns
      .filter(
        ({ field }) =>
          this.unmarked.has(field.name) && declaredMarkers(field, schema).some(Boolean),
      )
      .map(({ field }) => field.name);
    if (lost.length === 0) return;
    host.note(
      `${name}: the nulls of ${quoteList(lost)} have no markers in rows that the function built anew; { ...row } keeps them`,
    );
  }

  private addCell(row: PlainRow, name: string): void {
    const [writer, origin] = [this.known.get(name), row[ORIGIN]];
    const reader = writer && origin?.readers.get(name);
    try {
      const old = origin && reader?.value(origin.index);
      const value = fromJavaScript(row[name], old);
      if (value === null && origin === undefined) this.unmarked.add(name);
      if (writer === undefined) this.record.set(name, value);
      else if (origin && reader && value === old) this.caughtUp(writer).copy(reader, origin.index);
      else this.caughtUp(writer).push(value);
    } catch (error) {
      throw asDfsError(error).at(`field ${quote(name)}`);
    }
  }

  private caughtUp(writer: FieldWriter): FieldWriter {
    while (writer.rowCount < this.added.rowCount) writer.pushNull();
    return writer;
  }
}

/** Reads all the records, in flat memory, into a resource that takes the place of `model`. */
export async function collectRows(
  records: Records,
  model: Resource,
  host: Pick<Host, 'note'>,
): Promise<Resource> {
  const collector = new Collector(model);
  try {
    // Awaiting each row of a plain generator would take longer than storing it.
    if (Symbol.iterator in records) for (const item of records) collector.add(item);
    else for await (const item of records) collector.add(item);
  } catch (error) {
    throw functionFailed(error);
  }
  return collector.finish(host);
}

export function requireRecords(data: unknown): Records {
  if (isRecords(data)) return data;
  const hint = 'Yield them from a generator (function*), or return an array.';
  throw new DfsError('no-rows', 'expected the function to give rows', { hint });
}
