/** Aggregates skip NaN as they skip nulls. */
import { mayHold } from '../../schema/missing.js';
import { MISSING, rewriteTexts } from '../../schema/rewrite.js';
import type { Column } from '../../table/resource.js';

/** The column with each NaN made null. It is the same object if there is none. */
export function withNaNAsNull(column: Column): Column {
  if (column.field.type !== 'number' || !mayHold(column.data, ['a', 'A'])) return column;
  const data = rewriteTexts(column.data, 1, (text) => (/^nan$/i.test(text) ? MISSING : text));
  return data === column.data ? column : { field: column.field, data };
}

export function countNaN(column: Column): number {
  return withNaNAsNull(column).data.nullCount - column.data.nullCount;
}
