/** Rows of totals. They load like any other row, and would then spoil every sum. */
import { quote } from '../../base/errors.js';
import { shellQuote } from '../../base/words.js';
import type { GridOptions, PlacedRow } from './options.js';
import { textsOf } from './row-kinds.js';
import { RowTally } from './tally.js';

const TOTAL_WORDS = '(?:(?:grand |sub-? ?)?totals?|sum|summe|gesamt|totaal|totale|```):?';
const TOTAL = new RegExp(`^${TOTAL_WORDS}$`, 'i');
/** `Total 2024` labels a total, but `Total nitrogen` is data, so the row's place has to decide. */
const MAYBE_TOTAL = new RegExp(`^(?:${TOTAL_WORDS} |(?:mean|median|average|avg)\\b)`, 'i');
const LETTER_A = 0x41;
const LOWER_CASE = 0x20;
/** The first three bytes of those words as one number, without regard to case. */
const STARTS = ['gra', 'sub', 'tot', 'sum', 'ges', '```', 'mea', 'med', 'ave', 'avg'].map((word) =>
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

/** A quick test of a cell's bytes, which every label of a total passes. */
export function mayLabelTotal(bytes: Buffer, start: number, end: number): boolean {
  if (bytes[start] < LETTER_A || !STARTS.includes(startAt(bytes, start))) return false;
  const text = bytes.toString('latin1', start, end);
  return TOTAL.test(text) || MAYBE_TOTAL.test(text);
}

interface Total {
  /** The row's number, as `skip_rows` counts. */
  readonly number: number;
  readonly label: string;
  /** How many rows the table has before it. */
  readonly rowCount: number;
}

export class TotalRowFinder {
  private readonly tally = new RowTally();
  private readonly listed: Total[] = [];
  /** Whether a pattern for the first cell would find all of them. */
  private fitPattern = true;
  /** The first row that is a total only if it turns out to be the table's last. */
  private doubtful: Total | undefined;

  /** @param numeric The places of the columns that hold numbers or dates. */
  constructor(private readonly numeric: readonly number[]) {}

  /**
   * Says whether the row is a total, and counts it if so.
   * @param label Its first filled cell.
   */
  see(row: PlacedRow, label: string, rowCount: number): boolean {
    const isSure = TOTAL.test(label);
    if (!isSure && !MAYBE_TOTAL.test(label)) return false;
    const total = { number: row.number, label, rowCount };
    const place = textsOf(row).indexOf(label);
    if (!isSure && !this.numeric.includes(place)) {
      this.doubtful ??= total;
      return false;
    }
    this.tally.add(row.line);
    this.fitPattern &&= isSure && place === 0;
    if (this.tally.total <= MOST_ROWS_LISTED) this.listed.push(total);
    return true;
  }

  /** @param rowCount How many rows the table has in the end. */
  note(rowCount: number, options: GridOptions): string | undefined {
    const { tally, listed } = this;
    const first = listed.at(0) ?? this.doubtful;
    if (first === undefined || rowCount < 2) return undefined;
    const isUncut = (options.skip_rows ?? options.limit_rows) === undefined;
    if (first.rowCount === rowCount - 1 && isUncut) {
      return `kept the last row, though ${quote(first.label)} looks like a footer (--skip_rows=-1)`;
    }
    if (tally.total === 0) return undefined;
    const pattern = JSON.stringify({
      type: 'regex',
      value: String.raw`(?i)^\s*${TOTAL_WORDS}\s*$`,
    });
    const byText = this.fitPattern ? shellQuote(`--skip_rows=${pattern}`) : 'filter_rows';
    const byNumber = `--skip_rows=${listed.map(({ number }) => number).join()}`;
    const remedy = tally.total > MOST_ROWS_LISTED ? byText : byNumber;
    return `kept what may be totals in ${tally.describe('row')} (${remedy})`;
  }
}
