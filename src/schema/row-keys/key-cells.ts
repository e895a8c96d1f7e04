import { quote } from '../../base/errors.js';
import { CellCursor } from '../../table/cursor.js';
import type { Column } from '../../table/resource.js';

/** The cells of a key, for messages about it. */
export class KeyCells {
  readonly fields: readonly string[];
  private readonly cursors: readonly CellCursor[];

  constructor(columns: readonly Column[]) {
    this.fields = columns.map(({ field }) => field.name);
    this.cursors = columns.map(({ data }) => new CellCursor(data));
  }

  hasNull(row: number): boolean {
    return this.cursors.some((cursor) => cursor.isNull(row));
  }

  /** `"K1"` for a key of one field, and `("K1", "5")` for more. */
  show(row: number): string {
    const texts = this.cursors.map((cursor) => quote(cursor.text(row))).join(', ');
    return this.cursors.length === 1 ? texts : `(${texts})`;
  }
}
