import { quote } from '../../base/errors.js';
import { CellCursor } from '../../table/cursor.js';
import type { Column } from '../../table/resource.js';
import { RowList } from '../../table/row-maps/row-list.js';
import type { Faults, ViolationCode } from '../violation.js';

export function missingMessage(marker: string, code: ViolationCode = 'required'): string {
  const needs = code === 'required' ? 'a value is required' : 'the primary key needs a value';
  const found = marker === '' ? 'the cell is empty' : `${quote(marker)} marks a missing one`;
  return `${needs}, but ${found}`;
}

/** The rows where the column is null. */
export function missingFaults({ field, data }: Column, code: ViolationCode = 'required'): Faults {
  const cursor = new CellCursor(data);
  const rows = new RowList();
  for (let row = 0; rows.length < data.nullCount; row++) if (cursor.isNull(row)) rows.push(row);
  return {
    fields: [field.name],
    rows: rows.finish(),
    explain: (row) => ({ code, message: missingMessage(cursor.text(row), code) }),
  };
}
