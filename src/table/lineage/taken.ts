/** What becomes of a table's origins and derivations when rows are taken from it. */
import type { ColumnData } from '../column-data.js';
import { mapOf } from '../row-maps/mapped-column.js';
import type { RowMap } from '../row-maps/row-map.js';
import { ownMap } from '../row-maps/take.js';
import { derived } from './derivation.js';
import type { RowOrigins } from './row-origins.js';

/** Columns before and after `rows` were taken from them. */
export interface Taking {
  readonly old: readonly ColumnData[];
  readonly taken: readonly ColumnData[];
  readonly rows: Int32Array;
}

/** The new map of a column that was seen through `former`. Sharing it costs no time and no disk. */
function mapAfter({ old, taken }: Taking, former: RowMap | undefined): RowMap | undefined {
  const i = old.findIndex((data) => mapOf(data)?.hash === former?.hash);
  return i < 0 ? undefined : mapOf(taken[i]);
}

/** The map through which the lines are seen once `rows` have been taken. */
function composed({ through }: RowOrigins, rows: Int32Array): RowMap {
  return ownMap(through?.follow(rows) ?? rows);
}

/** Records where the taken cells came from, and gives the origins of the taken rows. */
export function traceTaking(taking: Taking, origins?: RowOrigins): RowOrigins | undefined {
  const { old, taken, rows } = taking;
  taken.forEach((data, i) => derived(data, { way: 'taken', parts: [old[i]], rows }));
  if (origins === undefined) return undefined;
  const through = origins.lines && (mapAfter(taking, origins.through) ?? composed(origins, rows));
  const result = { ...origins, rowCount: rows.length, through };
  return derived(result, { way: 'taken', parts: [origins], rows });
}

/** The origins of a table in which each row comes `times` times in a row. */
export function repeatOrigins(origins: RowOrigins, times: number): RowOrigins {
  const rowCount = origins.rowCount * times;
  const rows = new Int32Array(rowCount);
  for (let i = 0; i < rowCount; i++) rows[i] = Math.floor(i / times);
  const result = { ...origins, rowCount, through: origins.lines && composed(origins, rows) };
  return derived(result, { way: 'interleaved', parts: new Array<RowOrigins>(times).fill(origins) });
}
