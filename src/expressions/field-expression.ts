/** An expression on a table's fields, such as `gross / budget`, as steps see it. */
import type { Host } from '../base/host.js';
import type { Column, Resource } from '../table/resource.js';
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

/** Only a table shows which names are fields, so the text is parsed and checked when it is bound. */
export interface FieldExpression {
  readonly source: string;
  asCondition(resource: Resource): BoundExpression<boolean>;
  asValue(resource: Resource): BoundValue;
}

/** It is async because Python's parser is loaded only when a step needs it. */
export async function fieldExpression(source: string): Promise<FieldExpression> {
  const { bindCondition, bindValue } = await import('./python/fields/bind.js');
  return {
    source,
    asCondition: (resource) => bindCondition(source, resource),
    asValue: (resource) => bindValue(source, resource),
  };
}
