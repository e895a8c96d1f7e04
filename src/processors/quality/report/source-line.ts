import type { SourcePlace } from '../../../table/lineage/row-origins.js';
import { placeOfRow } from '../../../table/lineage/source-lines.js';
import type { CheckedTable } from '../tables/table.js';

function indexOfRow({ layout, resource }: CheckedTable, number: number): number | undefined {
  let [low, high] = [0, resource.rowCount];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (layout.numberOf(middle) < number) low = middle + 1;
    else high = middle;
  }
  return low < resource.rowCount && layout.numberOf(low) === number ? low : undefined;
}

/**
 * Where the row that a report gives this number came from. A file's rows are numbered as its lines
 * are, unless a cell has a line break, so there the line is given only if it differs.
 */
export function sourceOfRow(table: CheckedTable, number: number | null): SourcePlace | undefined {
  const index = number === null ? undefined : indexOfRow(table, number);
  const place = index === undefined ? undefined : placeOfRow(table.origins, index);
  const saysNoMore = place?.number === number || place?.source.countsRecords === true;
  return table.source !== undefined && saysNoMore ? undefined : place;
}
