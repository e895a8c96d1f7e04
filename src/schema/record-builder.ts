import { checkFieldCount, type FieldType } from '../table/field.js';
import { type Column, newResource, type Resource } from '../table/resource.js';
import type { SealedBatch } from '../table/files/sealed-batch.js';
import type { Value } from '../values/value.js';
import { type NewField, ValueWriter } from './value-writer.js';

/** The cells that some records have under one key. */
export interface SealedField {
  readonly name: string;
  /** The type that the values have in common. Absent if all are null. */
  readonly type: FieldType | undefined;
  readonly batch: SealedBatch;
}

/** Builds a resource from records whose keys may differ. Fields come in order of first appearance. */
export class RecordBuilder {
  rowCount = 0;
  private readonly writers = new Map<string, ValueWriter>();

  /** @param known Fields that come first, and exist even if no record has them. */
  constructor(known: readonly NewField[] = []) {
    for (const field of known) this.writers.set(field.name, new ValueWriter(field, known.length));
  }

  get fieldCount(): number {
    return this.writers.size;
  }

  add(record: ReadonlyMap<string, Value>): void {
    for (const [name, value] of record) this.writerFor(name, record.size).push(value);
    this.rowCount++;
  }

  /** Adds records that are columns already. None of the fields may have a declared type. */
  addSealed(fields: readonly SealedField[], rowCount: number): void {
    for (const { name, type, batch } of fields) {
      this.writerFor(name, fields.length).appendSealed(batch, type);
    }
    this.rowCount += rowCount;
  }

  finish(name: string): Resource {
    const columns = [...this.writers.keys()].map((key) => this.writerFor(key, 1).finish());
    return newResource(name, columns, this.rowCount);
  }

  /** A finished column that tells which of its cells were given as values and not as text. */
  withTypedCells(column: Column): Column {
    return this.writerFor(column.field.name, 1).typedCells.mark(column, this.fieldCount);
  }

  /** The field's writer, with nulls written for the records that lacked the key. */
  private writerFor(name: string, width: number): ValueWriter {
    let writer = this.writers.get(name);
    if (writer === undefined) {
      checkFieldCount(this.writers.size + 1);
      writer = new ValueWriter({ name }, Math.max(width, this.writers.size));
      this.writers.set(name, writer);
    }
    while (writer.rowCount < this.rowCount) writer.pushNull();
    return writer;
  }
}
