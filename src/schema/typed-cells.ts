/**
 * A workbook, JSON or a database gives some cells as values and others as text. Only the text can be
 * in a local format: a sheet's number 1.125 is never 1125, whatever the cells around it look like.
 */
import type { ColumnData } from '../table/column-data.js';
import { CellCursor } from '../table/cursor.js';
import type { Column } from '../table/resource.js';
import { MISSING, rewriteCells } from './rewrite.js';

/** Records, while a column is written, which of its cells come as values. */
export class TypedCells {
  /** The rows at which the cells change from text to values or back. They start as text. */
  private readonly turns: number[] = [];
  private hasText = false;

  /** Rows must come in order. A row that is left out counts as the one before it. */
  add(row: number, isTyped: boolean): void {
    if (!isTyped) this.hasText = true;
    if (isTyped !== (this.turns.length % 2 === 1)) this.turns.push(row);
  }

  /** The finished column, with what was recorded. */
  mark(column: Column, width: number): Column {
    const { turns } = this;
    if (turns.length === 0) return column;
    if (!this.hasText) return { ...column, cameTyped: true };
    let passed = 0;
    const source = rewriteCells(column.data, width, (text, row) => {
      while (passed < turns.length && turns[passed] <= row) passed++;
      return passed % 2 === 1 ? MISSING : text;
    });
    return { ...column, source };
  }
}

export function hasTypedCells({ data, source, cameTyped }: Column): boolean {
  return cameTyped ?? (source !== undefined && source.nullCount > data.nullCount);
}

/** Gives a test of whether the cell in a row, which is not null, came as a value. */
export function typedCellTest(column: Column): (row: number) => boolean {
  const hasSome = hasTypedCells(column);
  if (!hasSome || column.source === undefined) return () => hasSome;
  const source = new CellCursor(column.source);
  return (row) => source.isNull(row);
}

/** The cells that came as text, with nulls for the others. Undefined if no cell came as text. */
export function textCells({ data, source, cameTyped }: Column): ColumnData | undefined {
  return cameTyped ? undefined : (source ?? data);
}

/** What the column adds to the `source` of a column that combines it with others. */
export function sourceOf(column: Column): ColumnData {
  return textCells(column) ?? rewriteCells(column.data, 1, () => MISSING);
}

/** Each cell as the file had it: text in the file's own spelling, and values in plain form. */
export function writtenText(column: Column, width = 1): ColumnData {
  const { data, source } = column;
  if (source === undefined || !hasTypedCells(column)) return source ?? data;
  const own = new CellCursor(source);
  return rewriteCells(data, width, (text, row) => (own.isNull(row) ? text : own.text(row)));
}
