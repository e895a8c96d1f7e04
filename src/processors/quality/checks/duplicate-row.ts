import { groupRows, type Groups } from '../../../schema/row-keys/groups.js';
import type { Column } from '../../../table/resource.js';
import type { Check } from '../interface.js';
import type { RowPlaces } from '../tables/layout.js';

/** Finds the rows that `deduplicate --whole_rows` would drop. */
export const duplicateRow: Check<{ groups: Groups; layout: RowPlaces }> = {
  code: 'duplicate-row',
  type: 'structure',
  context: 'body',
  about: 'A row has the same value in every cell as an earlier one.',
  start({ columns, layout, resource: { rowCount }, host }) {
    const all: Column[] = columns.map(({ typed }) => typed);
    if (layout.odd) all.push({ field: { name: '', type: 'string' }, data: layout.odd });
    return { groups: groupRows({ columns: all, rowCount }, host), layout };
  },
  concerns: (index, { groups }) => groups.firstRows[groups.ofRow[index]] !== index,
  check(errors, [{ index = 0 }], _, { groups, layout }) {
    const first = groups.firstRows[groups.ofRow[index]];
    if (first !== index) errors.push({ message: `the row repeats row ${layout.numberOf(first)}` });
  },
};
