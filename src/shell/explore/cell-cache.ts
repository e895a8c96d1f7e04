import type { CellValue } from '../../chain/blame/cell-value.js';
import type { ColumnData } from '../../table/column-data.js';
import { CellCursor } from '../../table/cursor.js';
import { peekColumns } from '../../table/row-maps/take.js';

const MOST_CHARACTERS = 2 ** 23;
/** What a cell costs to keep besides its text, in characters. */
const OVERHEAD = 64;

/** The cells that have been on the screen. After a sort, each may take a batch of its own to read. */
export class CellCache {
  private readonly columns = new Map<string, Map<number, CellValue>>();
  private characters = 0;

  has(data: ColumnData, rows: readonly number[]): boolean {
    const known = this.columns.get(data.hash);
    return rows.every((row) => known?.has(row));
  }

  read(data: ColumnData, rows: readonly number[]): CellValue[] {
    if (this.characters > MOST_CHARACTERS) {
      this.columns.clear();
      this.characters = 0;
    }
    const known = this.columns.get(data.hash) ?? new Map<number, CellValue>();
    this.columns.set(data.hash, known);
    const missing = rows.filter((row) => !known.has(row));
    if (missing.length > 0) {
      const cursor = new CellCursor(peekColumns([data], Int32Array.from(missing))[0]);
      for (const [i, row] of missing.entries()) {
        const text = cursor.text(i);
        known.set(row, { text, isNull: cursor.isNull(i) });
        this.characters += text.length + OVERHEAD;
      }
    }
    return rows.map((row) => known.get(row) as CellValue);
  }
}
