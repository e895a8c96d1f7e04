import type { Cells } from '../table/cells/cells.js';
import { CellCursor } from '../table/cursor.js';
import type { Field } from '../table/field.js';
import { type Column, requireColumn, type Resource } from '../table/resource.js';
import type { Value } from '../values/value.js';
import { type ByteParser, byteParser } from './parse-bytes.js';
import { type CellParser, plainParser } from './parse.js';

/** Reads a column's cells as its type reads them. Nothing is read until it is asked for. */
export class ColumnReader extends CellCursor {
  readonly field: Field;
  private readonly parse: CellParser;
  private readonly parseBytes: ByteParser | undefined;

  constructor(column: Column) {
    super(column.data);
    this.field = column.field;
    this.parse = plainParser(column.field);
    this.parseBytes = byteParser(column.field.type);
  }

  /** Text that is not of the type, which `on_error=ignore` lets through, comes as a string. */
  value(row: number): Value {
    const i = this.seek(row);
    return this.valueIn(this.cells, i);
  }

  /** The value of a cell of this column that the caller has found by itself. */
  valueIn(cells: Cells, i: number): Value {
    if (cells.isNull(i)) return null;
    if (this.parseBytes !== undefined) {
      const { bytes, offsets } = cells;
      const number = this.parseBytes(bytes, offsets[i], offsets[i + 1]);
      if (number !== undefined) return number;
    }
    const text = cells.text(i);
    return this.parse(text) ?? text;
  }
}

export function readerOf(resource: Resource, name: string): ColumnReader {
  return new ColumnReader(requireColumn(resource, name));
}
