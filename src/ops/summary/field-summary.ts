import { countMarkers } from '../../schema/missing.js';
import type { FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { estimateDistinct } from './distinct.js';
import { summarizeManyNumbers } from './many-numbers.js';
import { hasPositions } from './position.js';
import { type Spread, spreadOf } from './spread.js';
import { mostCommon, tallyValues } from './tally.js';

const MOST_COMMON = 5;
const SAMPLED_SPREAD = ['median', 'histogram'];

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

type Figures = Omit<FieldSummary, 'name' | 'type' | 'count' | 'nulls' | 'nulls_by_marker'>;

function figuresOf(column: Column): Figures {
  const many = summarizeManyNumbers(column);
  if (many !== undefined) {
    return {
      distinct: many.distinct,
      ...many.spread,
      approximate: ['distinct', ...SAMPLED_SPREAD],
    };
  }
  const tally = tallyValues(column);
  const spread = hasPositions(column.field) ? spreadOf(column, tally) : undefined;
  const common = (): FieldSummary['most_common'] =>
    mostCommon(tally, MOST_COMMON).map(([value, count]) => ({ value, count }));
  const sampled = spread === undefined ? ['most_common'] : SAMPLED_SPREAD;
  return {
    distinct: tally.isSample ? estimateDistinct(column) : tally.counts.length,
    ...(spread === undefined ? { most_common: common() } : spread),
    approximate: tally.isSample ? ['distinct', ...sampled] : [],
  };
}

export function summarize(column: Column): FieldSummary {
  const { field, data } = column;
  return {
    name: field.name,
    type: field.type,
    count: data.rowCount - data.nullCount,
    nulls: data.nullCount,
    nulls_by_marker: countMarkers(data),
    ...figuresOf(column),
  };
}
