import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column } from '../../table/resource.js';
import { RowList } from '../../table/row-maps/row-list.js';
import { findRepeats } from '../row-keys/groups.js';
import { KeyCells } from '../row-keys/key-cells.js';
import type { Faults, ViolationCode } from '../violation.js';

/** What the check of a key may hold at once. Keys that need more take several passes. */
export const KEY_CHECK_BUDGET = { memory: 256 * 2 ** 20 };

/** The rows that repeat an earlier row's values in these columns. A null repeats nothing. */
export function repeatFaults(columns: readonly Column[], code: ViolationCode = 'unique'): Faults {
  const { rowCount } = columns[0].data;
  const earlier = findRepeats({ columns, rowCount }, KEY_CHECK_BUDGET);
  const rows = new RowList();
  for (let row = 0; row < rowCount; row++) if (earlier[row] !== NO_ROW) rows.push(row);
  const cells = new KeyCells(columns);
  const rule = code === 'primary-key' ? 'the primary key' : 'it';
  return {
    fields: cells.fields,
    rows: rows.finish(),
    explain: (row) => ({
      code,
      message: `${cells.show(row)} is also in row ${earlier[row] + 1}, but ${rule} must be unique`,
    }),
  };
}
