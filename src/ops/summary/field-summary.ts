import { countMarkers } from '../../schema/missing.js';
import type { FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { estimateDistinct } from './distinct.js';
import { hasPositions } from './position.js';
import { type Spread, spreadOf } from './spread.js';
import { mostCommon, tally } from './tally.js';

const MOST_COMMON = 5;

/** What `describe` finds, under the keys that `-o=json` prints. */
export interface FieldSummary extends Partial<Omit<Spread, 'respellings'>> {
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
  const texts = tally(data);
  const spread = hasPositions(field) ? spreadOf(column, texts) : undefined;
  const { respellings = 0, ...figures } = spread ?? {};
  const common = (): FieldSummary['most_common'] =>
    mostCommon(texts, MOST_COMMON).map(([value, count]) => ({ value, count }));
  const sampled = spread === undefined ? ['most_common'] : ['median', 'histogram'];
  return {
    name: field.name,
    type: field.type,
    count: data.rowCount - data.nullCount,
    nulls: data.nullCount,
    nulls_by_marker: countMarkers(data),
    distinct: texts.isSample ? estimateDistinct(data) : texts.counts.length - respellings,
    ...(spread === undefined ? { most_common: common() } : figures),
    approximate: texts.isSample ? ['distinct', ...sampled] : [],
  };
}
