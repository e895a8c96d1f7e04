/** Rows that load like any other but are no data: units, a repeated header, totals, another table. */
import { quote } from '../../base/errors.js';
import { count, shellQuote } from '../../base/words.js';
import { isBlankRow } from './cell-text.js';
import { unitRowsUnder } from './header-rows.js';
import type { Header } from './header.js';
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
import { Tally } from './tally.js';

const TOTAL_WORDS = '(?:(?:grand |sub-? ?)?totals?|sum|summe|gesamt|totaal|totale|```):?';
const TOTAL = new RegExp(`^${TOTAL_WORDS}$`, 'i');
const LONGEST_TOTAL = 'grand totals:'.length;
const LOWER_CASE = 0x20;
/** The first three bytes of those words as one number, without regard to case. */
const TOTAL_STARTS = ['gra', 'sub', 'tot', 'sum', 'ges', '```'].map((word) =>
  startAt(Buffer.from(word), 0),
);
const MOST_ROWS_LISTED = 10;

function startAt(bytes: Buffer, at: number): number {
  return (
    ((bytes[at] | LOWER_CASE) << 16) |
    ((bytes[at + 1] | LOWER_CASE) << 8) |
    bytes[at + 2] |
    LOWER_CASE
  );
}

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
  private readonly firstName: Buffer;
  private readonly repeats = new Tally();
  private readonly totals = new Tally();
  private readonly totalRows: { number: number; word: string; rowCount: number }[] = [];
  private totalsStartRows = true;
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
    this.headerKeys = new Set([...rows, ...this.units].map(keyOf));
    this.firstText = rows.flatMap(filledOf).at(0) ?? '';
    this.firstName = Buffer.from(this.firstText);
    this.units.forEach((row) => this.remember(row));
  }

  /** Whether `see` has to look at this row. It is asked for every row, so it makes no strings. */
  mayHold(block: RowBlock, row: number): boolean {
    if (this.gap !== undefined || this.followsHeader) return true;
    const { bytes, bounds, firsts } = block;
    for (let at = firsts[row]; at < firsts[row + 1]; at += 2) {
      const start = block.afterSpaces(bounds[at], bounds[at + 1]);
      const end = block.beforeSpaces(start, bounds[at + 1]);
      if (start === end) continue;
      if (end - start <= LONGEST_TOTAL && TOTAL_STARTS.includes(startAt(bytes, start))) return true;
      return this.endsInFirstName(bytes, start, end);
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
    if (TOTAL.test(filled[0])) this.addTotal(row, filled[0], rowCount);
    else if (gap !== undefined && filled.length === 1 && !isNumberOrDate(filled[0])) {
      if (gap.titles.length < MOST_ROWS_LISTED) this.gap = { ...gap, titles: [...gap.titles, row] };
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
      this.totalsNote(rowCount),
      this.secondTable && `it looks as if ${this.secondTable}`,
      footnotes.length > 0 &&
        `kept what may be footnotes from line ${footnotes[0].line} on (--limit_rows=${gap?.rowCount})`,
    ];
  }

  private endsInFirstName(bytes: Buffer, start: number, end: number): boolean {
    const { firstName } = this;
    const from = end - firstName.length;
    if (from < start || firstName.length === 0) return false;
    for (let i = 0; i < firstName.length; i++) if (bytes[from + i] !== firstName[i]) return false;
    return true;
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

  private addTotal(row: PlacedRow, word: string, rowCount: number): void {
    this.totals.add(row.line);
    this.texts.add(word);
    this.totalsStartRows &&= textsOf(row)[0] === word;
    if (this.totals.total <= MOST_ROWS_LISTED)
      this.totalRows.push({ number: row.number, word, rowCount });
  }

  /** A row of totals would spoil every sum. */
  private totalsNote(rowCount: number): string | undefined {
    const { totals, totalRows, options } = this;
    if (totals.total === 0 || rowCount < 2) return undefined;
    const [first] = totalRows;
    if (
      first.rowCount === rowCount - 1 &&
      (options.skip_rows ?? options.limit_rows) === undefined
    ) {
      return `kept the last row, though ${quote(first.word)} looks like a footer (--skip_rows=-1)`;
    }
    const pattern = JSON.stringify({
      type: 'regex',
      value: String.raw`(?i)^\s*${TOTAL_WORDS}\s*$`,
    });
    const byText = this.totalsStartRows ? shellQuote(`--skip_rows=${pattern}`) : 'filter_rows';
    const byNumber = `--skip_rows=${totalRows.map(({ number }) => number).join()}`;
    const remedy = totals.total > MOST_ROWS_LISTED ? byText : byNumber;
    return `kept what may be totals in ${totals.describe('row')} (${remedy})`;
  }
}
