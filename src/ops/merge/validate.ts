import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { findRepeats } from '../../schema/row-keys/groups.js';
import { KeyCells } from '../../schema/row-keys/key-cells.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column, Resource } from '../../table/resource.js';
import { atRow } from '../rows.js';
import { keyOfSide, type Sides } from './keys.js';

/** How many rows of the left table, and how many of the right, may share a key: one or many. */
export const RELATIONS = ['1:1', 'm:1', '1:m', 'm:m'] as const;

export type Relation = (typeof RELATIONS)[number];

/** Throws at the first repeated key on a side that may have each only once. A null repeats nothing. */
export function checkRelation(
  relation: Relation,
  tables: Sides<Resource>,
  keys: readonly Sides<Column>[],
  host: Pick<Host, 'memory'>,
): void {
  const mustBeUnique = { left: relation.startsWith('1'), right: relation.endsWith('1') };
  for (const side of ['left', 'right'] as const) {
    if (!mustBeUnique[side]) continue;
    const key = keyOfSide(keys, tables, side);
    const repeats = findRepeats(key, host);
    const row = repeats.findIndex((earlier) => earlier !== NO_ROW);
    if (row < 0) continue;
    const repeat = `the key ${new KeyCells(key.columns).show(row)} is in row ${repeats[row] + 1} too`;
    const error = new DfsError('duplicate-key', `${repeat}, which --validate=${relation} forbids`, {
      hint: 'Add a field to the key, or remove the repeats with deduplicate or aggregate.',
    });
    throw atRow(error, tables[side], row);
  }
}
