import type { Value } from '../../values/value.js';

/** One row as its file has it. An empty line has no cells. */
export interface RawRow<Cell extends Value = Value> {
  /** Where the row starts: a line of a text file or a row of a sheet, counted from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Why the row could not be split into cells. Its one cell is then the whole line. */
  readonly fault?: string | undefined;
  /** Whether the dialect marks it as a comment. It is then left out as `skip_rows` would leave it out. */
  readonly isComment?: boolean;
  /** What to do about its fault. */
  readonly hint?: string | undefined;
  /** What stands between its first two cells in a text file: the delimiter, with quotes and spaces. */
  readonly joint?: string | undefined;
  /** Its place among all rows, as a spreadsheet and `skip_rows` number it. A grid sets it. */
  readonly number?: number;
}

export interface PlacedRow extends RawRow {
  readonly number: number;
  /** Its place among the rows that `skip_rows` leaves, as `headers` numbers it. */
  readonly place: number;
}

/** Is told what a table hides of its file. The table then keeps every column, named or not. */
export interface GridWatcher {
  /**
   * @param header As the file has it.
   * @param names Those of the table's fields.
   * @param used The rows of the header, and those above it.
   */
  header(header: readonly string[], names: readonly string[], used: readonly RawRow[]): void;
  /** Each row of the table. `row` may be left out if it has as many cells as the header. */
  row(number: number, row?: RawRow): void;
}

/** A row that does not fit the table. */
export interface BadRow {
  readonly line: number;
  readonly reason: string;
  readonly cells: readonly string[];
  /** The names of the table's fields, by position. */
  readonly names: readonly string[];
}

/** A row number (-1 is the last), the text that a row starts with, a regex or a preset. */
export type SkipRule =
  | number
  | string
  | { readonly type: 'regex'; readonly value: string }
  | { readonly type: 'preset'; readonly value: 'blank' | 'auto' }
  /** Skips every row that none of its own rules names. This is how `pick_rows` is applied. */
  | { readonly type: 'unless'; readonly rules: readonly SkipRule[] };

/** A row number (0 for no header), the first and last of several rows, or the names. */
export type Headers = number | readonly number[] | readonly string[];

/** How rows of cells become a table. The names are those of `load`'s options. */
export interface GridOptions {
  readonly headers?: Headers | undefined;
  readonly multiline_headers_joiner?: string | undefined;
  readonly multiline_headers_duplicates?: boolean | undefined;
  /** If it is not given, a grid numbers the names that repeat and tells of it. */
  readonly deduplicate_headers?: boolean | undefined;
  readonly deduplicate_headers_case_sensitive?: boolean | undefined;
  readonly deduplicate_headers_format?: string | undefined;
  readonly ignore_blank_headers?: boolean | undefined;
  readonly skip_rows?: readonly SkipRule[] | undefined;
  readonly skip_repeated_headers?: boolean | undefined;
  readonly keep_blank_rows?: boolean | undefined;
  readonly limit_rows?: number | undefined;
  /** True unless it is given. */
  readonly strip?: boolean | undefined;
  /** Whether an empty cell is an empty string and not a null. */
  readonly emptyIsText?: boolean | undefined;
  /** Whether the file tells text from numbers, so that a column of text alone is not inferred. */
  readonly textIsText?: boolean | undefined;
  /** Says whether to keep what fits of a bad row. Without it, a bad row is an error. */
  readonly onBadRow?: ((row: BadRow) => boolean) | undefined;
  readonly watcher?: GridWatcher | undefined;
}
