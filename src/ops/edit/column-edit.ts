import type { Host } from '../../base/host.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { typeOfValue } from '../../schema/value-type.js';
import { ValueWriter } from '../../schema/value-writer.js';
import { ColumnWriter } from '../../table/column-writer.js';
import type { FieldType } from '../../table/field.js';
import type { Column, Resource } from '../../table/resource.js';
import { valueKey } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { FieldWriter, tellIfMixed } from './field-writer.js';

/** Takes the changes to one column in the order of their rows. */
export interface ColumnEdit {
  /** `undefined` removes the key from the row. `marker` comes with a null that was copied. */
  put(row: number, value: Value | undefined, marker?: string): void;
  /** Returns undefined if the key was removed from every row. */
  finish(host: Pick<Host, 'note'>): Column | undefined;
}

/** The rows that an edit covers, and what takes the cells that it writes for them. */
export interface EditSpan {
  readonly start: number;
  readonly end: number;
  writerFor(name: string): ColumnWriter;
}

export function everyRowOf({ rowCount, columns }: Resource): EditSpan {
  return { start: 0, end: rowCount, writerFor: () => new ColumnWriter(columns.length) };
}

/**
 * Stricter than equality: decimal places and zones count, so `round(x, 2)` and `astimezone` are
 * changes.
 */
function isSameValue(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (a instanceof Decimal && b instanceof Decimal) {
    return Object.is(a.coefficient, b.coefficient) && a.exponent === b.exponent;
  }
  if (Array.isArray(a) || a instanceof Map) return valueKey(a) === valueKey(b);
  return typeOfValue(a) === typeOfValue(b) && valueText(a) === valueText(b);
}

export class AddedColumn implements ColumnEdit {
  private readonly writer: ValueWriter;

  constructor(
    private readonly resource: Resource,
    name: string,
    private readonly declared: FieldType | undefined,
    private readonly span = everyRowOf(resource),
  ) {
    this.writer = new ValueWriter({ name, type: declared }, span.writerFor(name));
  }

  put(row: number, value: Value | undefined, marker?: string): void {
    this.fillTo(row);
    if (marker === undefined) this.writer.push(value ?? null);
    else this.writer.pushNull(marker);
  }

  finish(host: Pick<Host, 'note'>): Column {
    this.fillTo(this.span.end);
    const column = this.writer.finish();
    if (this.declared === undefined) tellIfMixed(column, this.resource.name, host);
    return column;
  }

  private fillTo(row: number): void {
    while (this.span.start + this.writer.rowCount < row) this.writer.pushNull();
  }
}

/** Writes nothing until a cell really differs, so a column that stays the same is shared. */
export class ChangedColumn implements ColumnEdit {
  private readonly reader: ColumnReader;
  /** Follows behind `reader`, copying the cells that stayed. */
  private readonly copier: ColumnReader;
  private writer: FieldWriter | undefined;
  /** The key was removed from every row of the span before this row. */
  private removed: number;

  constructor(
    private readonly resource: Resource,
    private readonly column: Column,
    private readonly declared?: FieldType,
    private readonly span = everyRowOf(resource),
  ) {
    this.removed = span.start;
    this.reader = new ColumnReader(column);
    this.copier = new ColumnReader(column);
  }

  put(row: number, value: Value | undefined, marker?: string): void {
    if (value === undefined && row === this.removed) this.removed++;
    else if (marker !== undefined) {
      const isSame = this.reader.isNull(row) && this.reader.text(row) === marker;
      if (!isSame) this.writerAt(row).pushNull(marker);
    } else if (!isSameValue(value ?? null, this.reader.value(row))) {
      this.writerAt(row).push(value ?? null);
    }
  }

  finish(host: Pick<Host, 'note'>): Column | undefined {
    const { start, end } = this.span;
    if (this.writer === undefined && this.removed === start) return this.column;
    return this.removed === end ? undefined : this.writerAt(end).finish(this.resource.name, host);
  }

  private writerAt(end: number): FieldWriter {
    const { column, span, copier, declared } = this;
    const writer = (this.writer ??= new FieldWriter(
      column.field,
      span.writerFor(column.field.name),
      declared,
    ));
    for (let row = span.start + writer.rowCount; row < end; row++) {
      if (row < this.removed && !copier.isNull(row)) writer.pushNull();
      else writer.copy(copier, row);
    }
    return writer;
  }
}
