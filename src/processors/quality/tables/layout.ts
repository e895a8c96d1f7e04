import { rawCellText, isBlankRow } from '../../../formats/grid/cell-text.js';
import type { GridWatcher, RawRow } from '../../../formats/grid/options.js';
import type { ColumnData } from '../../../table/column-data.js';
import { ColumnWriter } from '../../../table/column-writer.js';
import { CellCursor } from '../../../table/cursor.js';

/** A row that does not have one cell for each header. */
export interface OddRow {
  readonly width: number;
  /** The cells past the last header. */
  readonly extra: readonly string[];
  /** Why it could not be split into cells. */
  readonly fault?: string | undefined;
}

/** Where a table's rows are in their file, and how they fail to fit. Odd rows are kept on disk. */
export class RowPlaces implements GridWatcher {
  /** The header of a grid as the file has it, and the names that the reader gave its columns. */
  grid: { readonly header: readonly string[]; readonly names: readonly string[] } | undefined;
  /** The numbers of the rows above the header, if they are all blank. */
  blankAbove: readonly number[] = [];
  odd: ColumnData | undefined;
  /** From each of these rows on, numbers are ahead of places by the amount in `leads`. */
  private readonly starts = [0];
  private readonly leads: number[];
  private rowCount = 0;
  /** What the numbers of a later file of the same resource are ahead of its own. */
  private base = 0;
  private writer: ColumnWriter | undefined;
  private cursor: CellCursor | undefined;

  /** @param headerRow 0 where the header is not a row. */
  constructor(public headerRow: number) {
    this.leads = [headerRow + 1];
  }

  header(header: readonly string[], names: readonly string[], used: readonly RawRow[]): void {
    const number = used.at(-1)?.number ?? 0;
    if (this.grid !== undefined) {
      this.base = this.numberOf(this.rowCount - 1) - number;
      return;
    }
    const above = used.slice(0, -1);
    this.grid = { header, names };
    this.headerRow = number;
    this.leads[0] = number + 1;
    if (above.every(isBlankRow)) this.blankAbove = above.map((row) => row.number ?? row.line);
  }

  row(number: number, row?: RawRow): void {
    const lead = this.base + number - this.rowCount;
    if (lead !== this.leads[this.leads.length - 1]) {
      this.starts.push(this.rowCount);
      this.leads.push(lead);
    }
    const width = this.grid?.header.length;
    if (row !== undefined && (row.cells.length !== width || row.fault !== undefined)) {
      const extra = row.cells.slice(width).map(rawCellText);
      const odd: OddRow = { width: row.cells.length, extra, fault: row.fault };
      this.writer ??= new ColumnWriter(width);
      while (this.writer.rowCount < this.rowCount) this.writer.pushNull();
      this.writer.push(JSON.stringify(odd));
    } else this.writer?.pushNull();
    this.rowCount++;
  }

  finish(): this {
    this.odd = this.writer?.finish();
    this.cursor = this.odd && new CellCursor(this.odd);
    return this;
  }

  /** The number that a report gives the row at this place. */
  numberOf(index: number): number {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= index) low = middle;
      else high = middle - 1;
    }
    return index + this.leads[low];
  }

  oddAt(index: number): OddRow | undefined {
    const { cursor } = this;
    if (cursor === undefined || cursor.isNull(index)) return undefined;
    return JSON.parse(cursor.text(index)) as OddRow;
  }
}
