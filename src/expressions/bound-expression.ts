import type { Host } from '../base/host.js';
import type { Column } from '../table/resource.js';
import type { Value } from '../values/value.js';

/** An expression that is bound to one table. */
export interface BoundExpression<Result> {
  /** Every field that it may read, in the order in which they are written. */
  readonly fields: readonly string[];
  /** Whether the same table always gives the same results, so that a re-run may be skipped. */
  readonly pure: boolean;
  /** The result for a row, counted from 0. Going through the rows in order is fastest. */
  readonly evaluate: (row: number) => Result;
  /** Gives the notes on the rows that were evaluated. Call it after the last row. */
  tell(host: Pick<Host, 'note'>): void;
}

export interface BoundValue extends BoundExpression<Value> {
  /** The column, if the expression is one field and nothing else. */
  readonly wholeColumn: Column | undefined;
  /** The marker of the cell, if the last result was a null that was copied from one. */
  copiedMarker(): string | undefined;
}
