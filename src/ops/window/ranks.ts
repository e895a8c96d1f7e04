/** Window functions that number the rows of each group. */
import { groupRows } from '../../schema/row-keys/groups.js';
import { derived, traceColumn } from '../../table/lineage/derivation.js';
import type { Column } from '../../table/resource.js';
import { nullMask } from '../../table/cells/null-mask.js';
import { withNaNAsNull } from '../group/not-a-number.js';
import { deriveColumn } from '../rows.js';
import { numberForEachRow, type Sequence } from './sequence.js';

export const RANKINGS = ['row_number', 'rank', 'dense_rank'] as const;

export type Ranking = (typeof RANKINGS)[number];

const UNRANKED = 0;

/**
 * Rows that tie share a `rank`, and the next rank is skipped. `dense_rank` skips none.
 * @param ranked If a field is given, rows that have no value in it get no number and take up none.
 */
export function numberRows(ranking: Ranking, sequence: Sequence, ranked?: Column): Column {
  const { rows, sortedBy, grouping } = sequence;
  const keys = { columns: sortedBy, rowCount: rows.length };
  const ties = ranking === 'row_number' ? undefined : groupRows(keys, grouping.host).ofRow;
  const nulls = ranked && nullMask(withNaNAsNull(ranked).data);
  let [counted, latest] = [0, UNRANKED];
  const numbers = numberForEachRow(sequence, (place, start) => {
    if (place === start) [counted, latest] = [0, UNRANKED];
    if (nulls?.[rows[place]] === 1) return UNRANKED;
    const isTie =
      counted++ > 0 && ties !== undefined && ties[rows[place]] === ties[rows[place - 1]];
    if (!isTie) latest = ranking === 'dense_rank' ? latest + 1 : counted;
    return latest;
  });
  const result = deriveColumn(grouping.resource, { name: ranking, type: 'integer' }, (row) =>
    numbers[row] === UNRANKED ? null : numbers[row],
  );
  // A row's number depends on all the rows of its group.
  const { ofRow, firstRows, resource } = grouping;
  const parts = [ranked?.data ?? resource.rowOrigins];
  const groups = derived({ rowCount: firstRows.length }, { way: 'grouped', parts, rows: ofRow });
  return traceColumn(result, { way: 'taken', parts: [groups], rows: ofRow });
}
