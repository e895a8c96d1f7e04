import type { Cells } from '../../table/cells/cells.js';
import type { ColumnData } from '../../table/column-data.js';
import { DateTime, PlainDate } from '../../values/temporal.js';

const DASH = 45;

export function isIsoDate(text: string): boolean {
  return text[4] === '-' && (PlainDate.parse(text) ?? DateTime.parse(text)) !== undefined;
}

function hasIsoDate(cells: Cells): boolean {
  const { bytes, offsets, length } = cells;
  for (let i = 0; i < length; i++) {
    if (bytes[offsets[i] + 4] === DASH && !cells.isNull(i) && isIsoDate(cells.text(i))) return true;
  }
  return false;
}

/** With one such cell, inference can make a column dates or leave it text, and nothing else. */
export function holdsIsoDate(data: ColumnData): boolean {
  for (const cells of data) if (hasIsoDate(cells)) return true;
  return false;
}
