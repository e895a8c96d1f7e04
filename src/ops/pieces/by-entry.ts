/** The fast path for a formula of one field that is stored as a dictionary: no code runs for each row. */
import type { Formula } from '../../expressions/python/formulas.js';
import { commonType, typeOfValue } from '../../schema/value-type.js';
import { pickCells } from '../../table/cells/cell-picker.js';
import { CellsBuilder } from '../../table/cells/cells-builder.js';
import { codedScanner } from '../../table/dictionaries/coded-blocks.js';
import type { ColumnWriter } from '../../table/column-writer.js';
import type { RowRange } from '../../table/cursor.js';
import type { FieldType } from '../../table/field.js';
import { type Column, findColumn, type Resource } from '../../table/resource.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';

/** The results of a block are held together, so many long ones are left to the path that goes row by row. */
const MOST_BYTES = 2 ** 22;

export interface EntryResults {
  /** The type that the results have in common. */
  readonly type: FieldType;
  /** Whether a result is anything but the text that it was computed from. */
  readonly differs: boolean;
}

/** Numbers the entries that rows use, in order of appearance. Gives the first row of each. */
function renumber(codes: Int32Array, entryCount: number, to: Int32Array): number[] {
  const firstRows: number[] = [];
  const numbers = new Int32Array(entryCount);
  for (let row = 0; row < codes.length; row++) {
    to[row] = (numbers[codes[row]] ||= firstRows.push(row)) - 1;
  }
  return firstRows;
}

/** The one field that a formula reads, if its rows share their texts. */
export function dictionaryReadBy(
  { fields }: Formula<Value>,
  resource: Resource,
): Column | undefined {
  const column = fields.length === 1 ? findColumn(resource, fields[0]) : undefined;
  return column?.data.repeatsEntries ? column : undefined;
}

/**
 * Writes the formula's results for a range of rows. Returns undefined at a null, as that may have
 * to keep a marker, and the writer is then of no use. The formula's errors are thrown as they are.
 */
export function writeByEntry(
  { evaluate }: Formula<Value>,
  { data }: Column,
  range: RowRange,
  writer: ColumnWriter,
): EntryResults | undefined {
  let type: FieldType | undefined;
  let differs = false;
  for (const { firstRow, length, columns } of codedScanner([data])(range)) {
    const [{ entries, codes }] = columns;
    if (codes === undefined) return undefined;
    const [results, resultOfRow] = [new CellsBuilder(), new Int32Array(length)];
    for (const row of renumber(codes, entries.length, resultOfRow)) {
      const value = evaluate(firstRow + row);
      if (value === null || results.byteLength > MOST_BYTES) return undefined;
      type = commonType(type, typeOfValue(value));
      differs ||= entries.isNull(codes[row]) || value !== entries.text(codes[row]);
      results.push(valueText(value));
    }
    pickCells(results.view(), resultOfRow, writer);
  }
  return type && { type, differs };
}
