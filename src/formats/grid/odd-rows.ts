/** Rows that load like any other but are no data: units, a repeated header, totals, another table. */
import { count } from '../../base/words.js';
import { afterSpaces, beforeSpaces, isBlankRow } from './cell-text.js';
import { unitRowsUnder } from './header-rows.js';
import type { Header } from './header.js';
import { mayStartOddRow } from './odd-start.js';
import type { GridOptions, PlacedRow, RawRow } from './options.js';
import type { RowBlock } from './row-block.js';
import {
  filledOf,
  holdsMarkers,
  holdsNames,
  isNumberOrDate,
  numericColumns,
  ROWS_COMPARED,
  textsOf,
  wordsIn,
} from './row-kinds.js';
import { RowTally } from './tally.js';
import { TotalRowFinder } from './totals.js';

const MOST_TITLES = 10;

/** Files that were joined end to end may each start with a byte-order mark. */
function keyOf(row: RawRow): string {
  return filledOf(row)
    .join('\0')
    .replace(/^\ufeff/, '');
}

/** Finds those rows as they pass, and tells the option that leaves each kind out. */
export class OddRows {
  /** The texts of those rows. They stand among numbers, but do not mark missing values. */
  readonly texts = new Set<string>();
  /** What to tell of a second table, once one has started. */
  secondTable: string | undefined;
  private readonly units: readonly RawRow[];
  private readonly unitsNote: string | undefined;
  private readonly numeric: readonly number[];
  private readonly headerKeys: ReadonlySet<string>;
  /** The first filled cell of the header. */
  private readonly firstText: string;
  readonly firstName: Buffer;
  private readonly repeats = new RowTally();
  private readonly totals: TotalRowFinder;
  /** Set from a blank row on, for as long as only blank rows and titles follow. */
  private gap: { readonly rowCount: number; readonly titles: RawRow[] } | undefined;
  private followsHeader = true;

  /** @param sample The first rows of the file, with the header among them. */
  constructor(
    private readonly header: Header,
    sample: readonly PlacedRow[],
    private readonly options: GridOptions,
  ) {
    const { rows, rowsUsed } = header;
    this.units = rows.length === 0 ? [] : unitRowsUnder(sample, rowsUsed - 1);
    const end = rowsUsed + this.units.length;
    if (end > rowsUsed) {
      const numbers = sample.slice(rowsUsed, end).map(({ number }) => number);
      const remedy = `--headers=${rowsUsed - rows.length + 1},${end} or --skip_rows=${numbers.join()}`;
      this.unitsNote = `kept ${count(numbers.length, 'row')} of what may be units under the header (${remedy})`;
    }
    this.numeric = numericColumns(
      sample.slice(end, end + 2 * ROWS_COMPARED).filter((row) => !isBlankRow(row)),
    );
    this.totals = new TotalRowFinder(this.numeric);
    this.headerKeys = new Set([...rows, ...this.units].map(keyOf));
    this.firstText = rows.flatMap(filledOf).at(0) ?? '';
    this.firstName = Buffer.from(this.firstText);
    this.units.forEach((row) => this.remember(row));
  }

  /** Whether `see` has to look at the next row, whatever it holds. */
  get awaitsRow(): boolean {
    return this.gap !== undefined || this.followsHeader;
  }

  /** Whether `see` has to look at this row. It is asked for every row, so it makes no strings. */
  mayHold(block: RowBlock, row: number): boolean {
    if (this.awaitsRow) return true;
    const { bytes, bounds, firsts } = block;
    for (let at = firsts[row]; at < firsts[row + 1]; at += 2) {
      const start = afterSpaces(bytes, bounds[at], bounds[at + 1]);
      const end = beforeSpaces(bytes, start, bounds[at + 1]);
      if (start === end) continue;
      return mayStartOddRow(bytes, start, end, this.firstName);
    }
    return true;
  }

  /**
   * Says whether the row is to be loaded.
   * @param rowCount How many rows the table has before it.
   */
  see(row: PlacedRow, rowCount: number): boolean {
    const filled = filledOf(row);
    if (filled.length === 0) {
      if (rowCount > 0 && this.header.names.length > 1) this.gap ??= { rowCount, titles: [] };
      return true;
    }
    const { gap } = this;
    this.gap = undefined;
    const mayRepeat = this.followsHeader || filled[0].endsWith(this.firstText);
    this.followsHeader = mayRepeat && this.headerKeys.has(keyOf(row));
    if (this.units.includes(row)) return true;
    if (this.followsHeader && !gap?.titles.length) {
      this.repeats.add(row.line);
      this.remember(row);
      return this.options.skip_repeated_headers !== true;
    }
    if (this.totals.see(row, filled[0], rowCount)) this.texts.add(filled[0]);
    else if (gap !== undefined && filled.length === 1 && !isNumberOrDate(filled[0])) {
      if (gap.titles.length < MOST_TITLES) this.gap = { ...gap, titles: [...gap.titles, row] };
    } else if (
      (gap !== undefined || row.cells.length > this.header.names.length) &&
      this.startsTable(row, gap !== undefined)
    ) {
      [row, ...(gap?.titles ?? [])].forEach((each) => this.remember(each));
      const remedy = `--limit_rows=${gap?.rowCount ?? rowCount} loads the first, --headers=${row.place} the second`;
      this.secondTable ??= `a second table starts on line ${row.line} (${remedy})`;
    }
    return true;
  }

  /** @param rowCount How many rows the table has in the end. */
  notes(rowCount: number): (string | false | undefined)[] {
    const { repeats, gap, options } = this;
    const [done, option] = options.skip_repeated_headers
      ? ['left out', '']
      : ['kept', ' (--skip_repeated_headers)'];
    const footnotes = gap?.titles ?? [];
    footnotes.forEach((row) => this.remember(row));
    return [
      this.unitsNote,
      repeats.total > 0 && `${done} the header again in ${repeats.describe('row')}${option}`,
      this.totals.note(rowCount, options),
      this.secondTable && `it looks as if ${this.secondTable}`,
      footnotes.length > 0 &&
        `kept what may be footnotes from line ${footnotes[0].line} on (--limit_rows=${gap?.rowCount})`,
    ];
  }

  private remember(row: RawRow): void {
    for (const text of filledOf(row)) this.texts.add(text);
  }

  private startsTable(row: RawRow, isAfterGap: boolean): boolean {
    if (!holdsNames(row) || holdsMarkers(row)) return false;
    const words = wordsIn(row, this.numeric).length;
    if (isAfterGap) return words > 0 || filledOf(row).length > this.header.names.length;
    return words > 1 || textsOf(row)[0] === this.header.names[0];
  }
}
