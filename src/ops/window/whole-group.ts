import { type Column, newResource, requireColumn } from '../../table/resource.js';
import { aggregateGroups, type AggregateName, type Aggregation } from '../group/aggregates.js';
import { type Grouping, takeCells } from '../group/grouping.js';
import { checkJoinSize } from '../join/size.js';
import type { Sequence } from './sequence.js';

const ORDER_MATTERS: readonly AggregateName[] = [
  'first',
  'last',
  'any',
  'mode',
  'array',
  'set',
  'counters',
];

/** The same groups, in a table that has only this column and has its rows in sequence. */
function inSequence(column: Column, { grouping, rows, starts }: Sequence): Grouping {
  const { ofRow, resource, host } = grouping;
  return {
    resource: newResource(resource.name, [takeCells(column, rows, host)]),
    ofRow: rows.map((row) => ofRow[row]),
    firstRows: starts.subarray(0, -1),
    host,
  };
}

/** Gives each row the aggregate of its whole group. */
export async function groupAggregate(
  aggregation: Aggregation,
  sequence: Sequence,
): Promise<Column> {
  const { aggregate, target, source = target } = aggregation;
  const { resource, ofRow, host } = sequence.grouping;
  const needsOrder =
    ORDER_MATTERS.includes(aggregate) && sequence.sortedBy.length > 0 && ofRow.length > 0;
  const grouping = needsOrder
    ? inSequence(requireColumn(resource, source), sequence)
    : sequence.grouping;
  const values = await aggregateGroups(grouping, [aggregation]);
  checkJoinSize(resource, resource, values, ofRow);
  return takeCells(values[0], ofRow, host);
}
