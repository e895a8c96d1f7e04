import { type Column, type Resource, withColumns } from '../../table/resource.js';
import { takeRows } from '../rows.js';
import type { Grouping } from './grouping.js';

/** The resource with a row for each group: its cells of `by`, then `values`. */
export function summaryOf(
  { resource, firstRows, host }: Grouping,
  by: readonly Column[],
  values: readonly Column[],
): Resource {
  // Only keys that lie within `by` still hold.
  const keys = takeRows(withColumns(resource, by), firstRows, host);
  return withColumns(keys, [...keys.columns, ...values]);
}
