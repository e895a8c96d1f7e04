import { rememberKinds } from '../../schema/infer/scan-kinds.js';
import { TypedCells } from '../../schema/typed-cells.js';
import { commonType, typeOfValue } from '../../schema/value-type.js';
import type { Cells } from '../../table/cells/cells.js';
import { ColumnWriter } from '../../table/column-writer.js';
import type { FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import type { Value } from '../../values/value.js';
import { rawCellText, stripText } from './cell-text.js';
import type { GridOptions } from './options.js';
import type { PlainColumn } from './plain-rows.js';

/** One column of a grid. It has a type of its own if all its cells came typed, and alike. */
export class GridColumn {
  isEmpty = true;
  private readonly writer: ColumnWriter;
  private readonly typedCells = new TypedCells();
  private seen: FieldType | undefined;

  constructor(
    private readonly width: number,
    private readonly options: GridOptions,
  ) {
    this.writer = new ColumnWriter(width);
  }

  get isMixed(): boolean {
    return this.seen === 'any';
  }

  push(cell: Value | undefined): void {
    const text = this.options.strip === false ? rawCellText(cell) : stripText(rawCellText(cell));
    if (text === '') {
      if (this.options.emptyIsText === true && cell !== null) this.writer.push('');
      else this.writer.pushNull();
      return;
    }
    this.isEmpty = false;
    this.seen = commonType(this.seen, typeOfValue(cell ?? ''));
    this.typedCells.add(this.writer.rowCount, typeof cell !== 'string');
    this.writer.push(text);
  }

  /** Text that is stripped already, if it should be. */
  pushBytes(bytes: Uint8Array, start: number, end: number): void {
    this.isEmpty &&= start === end;
    this.writer.pushBytes(bytes, start, end, start === end && this.options.emptyIsText !== true);
  }

  append(cells: Cells): void {
    this.isEmpty &&= cells.offsets[cells.length] === 0;
    this.writer.append(cells);
  }

  appendSealed({ batch, isEmpty, kinds }: PlainColumn): void {
    if (kinds !== undefined) rememberKinds(batch.hash, kinds);
    this.isEmpty &&= isEmpty;
    this.writer.appendSealed(batch);
  }

  finish(name: string): Column {
    const type = this.seen === undefined || this.seen === 'any' ? 'string' : this.seen;
    return this.typedCells.mark({ field: { name, type }, data: this.writer.finish() }, this.width);
  }
}
