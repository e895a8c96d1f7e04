import { DfsError, quote } from '../base/errors.js';
import { ColumnWriter } from '../table/column-writer.js';
import type { Field, FieldType } from '../table/field.js';
import type { Column } from '../table/resource.js';
import type { SealedBatch } from '../table/files/sealed-batch.js';
import { SPELT, spellDecimal } from '../values/decimal-bytes.js';
import { Decimal } from '../values/decimal.js';
import { DateTime } from '../values/temporal.js';
import { valueText } from '../values/text.js';
import type { Value } from '../values/value.js';
import type { ColumnReader } from './column-reader.js';
import { cellText, type CellParser, plainParser } from './parse.js';
import { TypedCells } from './typed-cells.js';
import { commonType, typeOfValue } from './value-type.js';

/** A field to be written. Without a type, it takes the one that its values have in common. */
export interface NewField {
  readonly name: string;
  readonly type?: FieldType | undefined;
  readonly [property: string]: unknown;
}

/** Writes a column from values. A value that a declared type cannot hold is an error. */
export class ValueWriter {
  /** Which cells were given as text and which as values, for a field with no declared type. */
  readonly typedCells = new TypedCells();
  private readonly cells: ColumnWriter;
  private readonly parse: CellParser | undefined;
  private seen: FieldType | undefined;

  /** @param to The number of columns of the table, or the writer that is to take the cells. */
  constructor(
    readonly field: NewField,
    to: number | ColumnWriter = 1,
  ) {
    this.cells = typeof to === 'number' ? new ColumnWriter(to) : to;
    this.parse = field.type === undefined ? undefined : plainParser(field as Field);
  }

  get rowCount(): number {
    return this.cells.rowCount;
  }

  push(value: Value): void {
    if (value === null) this.cells.pushNull();
    else if (this.accepts(typeOfValue(value))) this.write(value);
    else this.cells.push(this.asDeclared(value));
  }

  /** Text that the caller knows to be in the plain form of the declared type. */
  pushPlain(text: string): void {
    this.cells.push(text);
  }

  /** The text of a cell that a field of this type held. Another declared type reads it anew. */
  pushPlainAs(type: FieldType, text: string): void {
    if (this.accepts(type)) this.cells.push(text);
    else this.push(plainParser({ name: this.field.name, type })(text) ?? text);
  }

  pushNull(marker = ''): void {
    this.cells.pushNull(marker);
  }

  /** Adds values of one type, or only nulls, to a field that has no declared type. */
  appendSealed(batch: SealedBatch, type: FieldType | undefined): void {
    if (type !== undefined) this.accepts(type);
    this.cells.appendSealed(batch);
  }

  /** Copies a cell as it is: a value keeps its text and a null its marker. */
  copy(reader: ColumnReader, row: number): void {
    const i = reader.seek(row);
    if (reader.cells.isNull(i) || this.accepts(reader.field.type)) this.cells.copy(reader.cells, i);
    else this.push(reader.value(row));
  }

  /** @param typeIfEmpty The type of an undeclared field that got only nulls. */
  finish(typeIfEmpty: FieldType = 'string'): Column {
    const type = this.field.type ?? this.seen ?? typeIfEmpty;
    return { field: { ...this.field, type }, data: this.cells.finish() };
  }

  private write(value: Exclude<Value, null>): void {
    const start = value instanceof Decimal ? spellDecimal(value) : -1;
    if (start < 0) this.cells.push(valueText(value));
    else this.cells.pushBytes(SPELT, start, SPELT.length);
  }

  private accepts(type: FieldType): boolean {
    if (this.field.type !== undefined) return type === this.field.type;
    if (type === this.seen) return true;
    this.seen = commonType(this.seen, type);
    this.typedCells.add(this.rowCount, type !== 'string');
    return true;
  }

  private asDeclared(value: Exclude<Value, null>): string {
    const { name, type = 'any' } = this.field;
    const day = type === 'date' && value instanceof DateTime ? value.utcDay : undefined;
    if (day !== undefined) return day.toString();
    const whole = value instanceof Decimal && (type === 'integer' || type === 'year');
    const text = whole ? value.normalized().toFixed() : cellText(this.field as Field, value);
    if (this.parse?.(text) !== undefined) return text;
    const message = `${quote(valueText(value))} is not of type ${type}`;
    throw new DfsError('bad-value', message).at(`field ${quote(name)}`);
  }
}
