import { toJavaScript } from '../../expressions/javascript/values.js';
import type { Field } from '../../table/field.js';
import type { Value } from '../../values/value.js';
import type { CheckedColumn } from './tables/table.js';

/** A cell of the header or of a row, as a check sees it. */
export class Cell {
  private parsed: Value | undefined;

  constructor(
    /** Its column, counted from 1. */
    readonly number: number,
    /** As the file has it. The text of a null is its marker. */
    readonly text: string,
    readonly isNull: boolean,
    /** Undefined for a cell past the last header. */
    readonly column?: CheckedColumn,
    /** The place of its row among the rows of data, counted from 0. Nothing in the header. */
    readonly index?: number,
    /** Whether the row ends before this cell. */
    readonly isAbsent = false,
  ) {}

  get header(): string | undefined {
    return this.column?.header;
  }

  get field(): Field | undefined {
    return this.column?.typed.field;
  }

  /** The value in exact form. Text that is not of the field's type stays text. */
  get exact(): Value {
    if (this.isNull) return null;
    if (this.column === undefined || this.index === undefined) return this.text;
    return (this.parsed ??= this.column.reader.value(this.index));
  }

  /** The value as a row function would get it. */
  get value(): unknown {
    return toJavaScript(this.exact);
  }
}
