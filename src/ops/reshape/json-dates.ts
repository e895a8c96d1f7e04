import { holdsIsoDate } from '../../formats/grid/iso-dates.js';
import { inferColumn } from '../../schema/infer.js';
import type { Column } from '../../table/resource.js';

/** Text from JSON stays text, as it does in `load`, unless it is dates, for which JSON has no type. */
export function inferIsoDates(column: Column): Column {
  if (column.field.type !== 'string' || !holdsIsoDate(column.data)) return column;
  const inferred = inferColumn(column).column;
  return inferred.data === column.data ? inferred : column;
}
