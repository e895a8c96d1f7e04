import { derived } from '../../table/lineage/derivation.js';
import { withoutSources } from '../../table/lineage/source-lines.js';
import { type Column, type Resource, withColumns } from '../../table/resource.js';
import { takeRows } from '../rows.js';
import { type Grouping, takeCells } from './grouping.js';
import { rowsForNulls } from './markers.js';

/** The resource with a row for each group: its cells of `by`, then `values`. */
export function summaryOf(
  grouping: Grouping,
  by: readonly Column[],
  values: readonly Column[],
): Resource {
  const { resource, firstRows, ofRow, host } = grouping;
  // `withColumns` drops the schema's keys unless they lie within `by`.
  const keys = takeRows({ ...withColumns(resource, by), rowOrigins: undefined }, firstRows, host);
  const labels = by.map((column, i) => {
    const rows = rowsForNulls(column, grouping);
    return rows === firstRows ? keys.columns[i] : takeCells(column, rows, host);
  });
  const rowOrigins = derived(withoutSources(firstRows.length), {
    way: 'grouped',
    parts: [resource.rowOrigins],
    rows: ofRow,
  });
  return { ...withColumns(keys, [...labels, ...values]), rowOrigins };
}
