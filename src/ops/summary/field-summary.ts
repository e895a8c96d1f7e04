import { countMarkers } from '../../schema/missing.js';
import type { FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { estimateDistinct } from './distinct.js';
import { hasPositions } from './position.js';
import { type Spread, spreadOf } from './spread.js';
import { mostCommon, tallyValues } from './tally.js';

const MOST_COMMON = 5;

/** What `describe` finds, under the keys that `-o=json` prints. */
export interface FieldSummary extends Partial<Spread> {
  readonly name: string;
  readonly type: FieldType;
  /** Cells that are not null. */
  readonly count: number;
  readonly nulls: number;
  readonly nulls_by_marker: ReadonlyMap<string, number>;
  readonly distinct: number;
  readonly most_common?: readonly { readonly value: string; readonly count: number }[];
  /** The keys whose figures are estimates. */
  readonly approximate: readonly string[];
}

export function summarize(column: Column): FieldSummary {
  const { field, data } = column;
  const tally = tallyValues(column);
  const spread = hasPositions(field) ? spreadOf(column, tally) : undefined;
  const common = (): FieldSummary['most_common'] =>
    mostCommon(tally, MOST_COMMON).map(([value, count]) => ({ value, count }));
  const sampled = spread === undefined ? ['most_common'] : ['median', 'histogram'];
  return {
    name: field.name,
    type: field.type,
    count: data.rowCount - data.nullCount,
    nulls: data.nullCount,
    nulls_by_marker: countMarkers(data),
    distinct: tally.isSample ? estimateDistinct(column) : tally.counts.length,
    ...(spread === undefined ? { most_common: common() } : spread),
    approximate: tally.isSample ? ['distinct', ...sampled] : [],
  };
}
