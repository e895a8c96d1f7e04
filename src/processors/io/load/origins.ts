/** Where the rows and cells of a loaded table were in their source. */
import type { Host } from '../../../base/host.js';
import type { FoundTable } from '../../../formats/found.js';
import type { RawTable } from '../../../formats/reader.js';
import { columnLetters } from '../../../formats/workbook/address.js';
import type { Checked } from '../../../schema/violation.js';
import { derived, isMadeUp, traceColumn } from '../../../table/lineage/derivation.js';
import type { RowOrigins } from '../../../table/lineage/row-origins.js';
import { countedRecords, withSourcesChanged } from '../../../table/lineage/source-lines.js';
import type { Resource } from '../../../table/resource.js';

export function loadedOrigins({ resource }: RawTable, found: FoundTable, host: Host): RowOrigins {
  const origins =
    resource.rowOrigins ?? countedRecords(found.source?.label ?? found.name, resource.rowCount);
  return withSourcesChanged(origins, ({ path }) => ({ path: host.publicName?.(path) ?? path }));
}

/**
 * Says that the rows and cells of a table start here.
 * @param raw The table as it was read. The schema has kept the order of its fields.
 */
export function traceLoad(raw: Resource, { before, resource }: Checked, table: RawTable): void {
  const origins = raw.rowOrigins;
  if (origins === undefined) return;
  derived(origins, { way: 'loaded', parts: [], loading: { origins } });
  const isSheet = origins.sources.length === 1 && origins.sources[0].sheet !== undefined;
  for (const [i, { field, data }] of raw.columns.entries()) {
    const [uncast, column] = [before.columns[i], resource.columns[i]];
    const position = isSheet ? table.positions?.get(field.name) : undefined;
    const letters = position === undefined ? undefined : columnLetters(position);
    const loading = { origins, letters, text: column.source ?? uncast.source ?? uncast.data };
    // Such a field holds what no row of the file has, as the station from a header does.
    const isOfRows = !isMadeUp(data);
    for (const each of [uncast, column])
      traceColumn(
        each,
        isOfRows ? { way: 'loaded', parts: [], loading } : { way: 'computed', parts: [] },
      );
  }
}
