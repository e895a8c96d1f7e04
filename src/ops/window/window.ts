/** New fields whose cells depend on the other rows of their group. */
import { DfsError, quote, UsageError } from '../../base/errors.js';
import { traceColumn } from '../../table/lineage/derivation.js';
import { type Column, findColumn, requireColumn, type Resource } from '../../table/resource.js';
import type { AggregateName } from '../group/aggregates.js';
import { bindSortKey } from '../order/sort-key.js';
import { numberRows, type Ranking } from './ranks.js';
import { type Running, runningColumn } from './running.js';
import { lineUp, previousRows, type Sequence } from './sequence.js';
import { difference, shifted } from './shifts.js';
import { groupAggregate } from './whole-group.js';

export type WindowFunction =
  | { readonly kind: 'lag' | 'lead' | 'diff' }
  | { readonly kind: 'ranking'; readonly ranking: Ranking }
  | { readonly kind: 'cumulative' | 'rolling'; readonly statistic: Running['statistic'] }
  | { readonly kind: 'aggregate'; readonly aggregate: AggregateName };

/** One new field, as `[TARGET=]NAME[:ARGUMENT]` gives it. */
export interface WindowCall {
  readonly target: string | undefined;
  readonly name: string;
  readonly does: WindowFunction;
  /** A field, perhaps with `:3` or `:desc` after it. Only the table can tell where its name ends. */
  readonly argument: string | undefined;
}

function fieldAndNumber({ name, argument }: WindowCall, resource: Resource): [Column, number?] {
  if (argument === undefined) {
    throw new UsageError('bad-argument', `${name} needs a field, as in ${name}:FIELD`);
  }
  const parts = findColumn(resource, argument) ? null : /^([^]*):(-?\d+)$/.exec(argument);
  if (parts === null) return [requireColumn(resource, argument)];
  if (Number(parts[2]) < 1) {
    throw new UsageError(
      'bad-argument',
      `${name} needs a number of rows from 1 up, got ${parts[2]}`,
    );
  }
  return [requireColumn(resource, parts[1]), Number(parts[2])];
}

async function rankColumn(
  ranking: Ranking,
  by: string | undefined,
  sequence: Sequence,
): Promise<Column> {
  const { grouping, sortedBy } = sequence;
  if (by !== undefined) {
    const key = bindSortKey(grouping.resource, [by]);
    const [ranked] = key.columns;
    const column = numberRows(ranking, await lineUp(grouping, key), ranked);
    return { ...column, field: { ...column.field, name: ranked.field.name } };
  }
  if (ranking === 'row_number' || sortedBy.length > 0) return numberRows(ranking, sequence);
  throw new UsageError('bad-argument', `${ranking} needs something to rank by`, {
    hint: `Write ${ranking}:FIELD or ${ranking}:FIELD:desc, or add --order=FIELD.`,
  });
}

/** The column still has the name of the field that it read. */
async function windowColumn(call: WindowCall, sequence: Sequence, fewest: number): Promise<Column> {
  const { target, name, does, argument } = call;
  if (does.kind === 'ranking') return rankColumn(does.ranking, argument, sequence);
  if (does.kind === 'aggregate') {
    const { aggregate } = does;
    const source = aggregate === 'count' ? argument : (argument ?? target);
    return groupAggregate({ aggregate, source, target: source ?? name }, sequence);
  }
  const [column, rows] = fieldAndNumber(call, sequence.grouping.resource);
  switch (does.kind) {
    case 'lag':
      return shifted(column, sequence, -(rows ?? 1));
    case 'lead':
      return shifted(column, sequence, rows ?? 1);
    case 'diff':
      return difference(column, sequence, rows ?? 1);
    default: {
      const { kind, statistic } = does;
      if ((kind === 'rolling') !== (rows !== undefined)) {
        const needs = kind === 'rolling' ? 'needs a' : 'takes no';
        throw new UsageError('bad-argument', `${name} ${needs} number of rows`, {
          hint: `For each row and the two before it, write rolling_${statistic}:FIELD:3`,
        });
      }
      const result = runningColumn(column, sequence, { statistic, size: rows ?? Infinity, fewest });
      traceColumn(result, {
        way: 'framed',
        parts: [column.data],
        rows: previousRows(sequence),
        size: rows,
      });
      return { ...result, field: { ...result.field, name: column.field.name } };
    }
  }
}

/**
 * A column for each call. All of them read the table as it was before the step.
 * @param fewest The fewest values of which a running or rolling statistic is worked out.
 */
export async function windowColumns(
  calls: readonly WindowCall[],
  sequence: Sequence,
  fewest: number,
): Promise<Column[]> {
  const columns = new Map<string, Column>();
  for (const call of calls) {
    const column = await windowColumn(call, sequence, fewest);
    const own = call.argument === undefined ? call.name : `${column.field.name}_${call.name}`;
    const name = call.target ?? own;
    const isTaken = call.target === undefined && findColumn(sequence.grouping.resource, name);
    if (isTaken || columns.has(name)) {
      throw new DfsError('duplicate-field', `there would be two fields named ${quote(name)}`, {
        hint: `Give the new one another name, by writing NAME= before ${call.name}.`,
      });
    }
    columns.set(name, { ...column, field: { ...column.field, name } });
  }
  return [...columns.values()];
}
