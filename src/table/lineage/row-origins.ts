/** Which line of which source each row of a table came from. */
import type { RowMap } from '../row-maps/row-map.js';

export interface RowSource {
  /** A path or URL without secrets, or the name of a database's table. */
  readonly path: string;
  readonly sheet?: string | undefined;
  /** Set if the source has no lines, so that its rows are counted as they were loaded. */
  readonly countsRecords?: true | undefined;
  /** The number of its last row. */
  readonly last: number;
}

/**
 * The source and line of each row. Derivations also use this object to stand for the table's rows,
 * so a table has one even if it knows no source.
 */
export interface RowOrigins {
  readonly rowCount: number;
  readonly sources: readonly RowSource[];
  /**
   * The line of each row. Lines are numbered on through all the sources, so each has the `last` of
   * the earlier sources added to it.
   */
  readonly lines?: RowMap | undefined;
  /** The map through which `lines` is seen. It is the file that the table's columns use too. */
  readonly through?: RowMap | undefined;
}

/** Where one row starts in its source. */
export interface SourcePlace {
  readonly source: RowSource;
  /** A line, the row of a sheet, or a record, counted from 1. */
  readonly number: number;
}
