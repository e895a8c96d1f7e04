/** What `head`, `tail` and `sample` share. */
import { count, groupDigits } from '../../base/words.js';
import type { Context } from '../../engine/context.js';
import { groupBy } from '../../ops/group/by.js';
import { keyColumns } from '../../ops/key-spec.js';
import { takeRows } from '../../ops/rows.js';
import type { Args } from '../../params/declaration.js';
import { keyFieldList } from '../../params/key.js';
import { mapKeyedResources } from '../../params/keyed-resources.js';
import { optional } from '../../params/param.js';
import { allResources } from '../../params/resources.js';
import { wholeNumber } from '../../params/types.js';
import type { Groups } from '../../schema/row-keys/groups.js';
import type { Package } from '../../table/package.js';
import type { Column, Resource } from '../../table/resource.js';

export const sliceParams = {
  rows: optional(wholeNumber(0), 'How many rows to keep.', { default: 10, aliases: ['n'] }),
  resources: allResources,
  by: optional(
    keyFieldList,
    'Keep that many rows for each value of these fields. The rows stay in their order.',
  ),
};

/** Gives the numbers of the rows to keep. */
interface Slice {
  ofGroups(groups: Groups): Int32Array;
  /** A shortcut for a call without `--by`. */
  ofTable?(rowCount: number): Int32Array;
}

export function keepSlices(
  pkg: Package,
  { resources, by = [] }: Args<typeof sliceParams>,
  context: Context,
  slice: Slice,
): Promise<Package> {
  const keyOf = (resource: Resource): Column[] => keyColumns(by, resource);
  return mapKeyedResources(pkg, resources, context, keyOf, (resource, columns) => {
    const { name, rowCount } = resource;
    if (columns.length === 0 && slice.ofTable !== undefined) {
      return takeRows(resource, slice.ofTable(rowCount), context);
    }
    const groups = groupBy(resource, columns, context);
    const rows = slice.ofGroups(groups);
    if (columns.length > 0) {
      const kept = `${groupDigits(rows.length)} of ${count(rowCount, 'row')}`;
      context.note(`${name}: kept ${kept}, from ${count(groups.firstRows.length, 'group')}`);
    }
    return takeRows(resource, rows, context);
  });
}
