import type { Host } from '../../base/host.js';
import { groupRows, type Groups } from '../../schema/row-keys/groups.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column, Resource } from '../../table/resource.js';

/** The groups of `--by`. Without fields all rows are one group, which exists even if there are none. */
export function groupBy(
  { rowCount }: Resource,
  columns: readonly Column[],
  host: Pick<Host, 'memory'>,
): Groups {
  if (columns.length > 0) return groupRows({ columns, rowCount }, host);
  return { ofRow: new Int32Array(rowCount), firstRows: Int32Array.of(rowCount > 0 ? 0 : NO_ROW) };
}
