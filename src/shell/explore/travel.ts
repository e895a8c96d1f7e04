/** Takes the cursor to the state before or after, and keeps it on its row where that is known. */
import { count, groupDigits } from '../../base/words.js';
import { ownRootOf } from '../../chain/blame/back.js';
import type { Past, TrailEnd } from '../../chain/blame/past.js';
import { rowAcross } from '../../chain/blame/row-across.js';
import { findResource, type Package } from '../../table/package.js';
import { fieldNames, newResource, type Resource } from '../../table/resource.js';

export type Side = 'before' | 'after';

/** Where the cursor is. All numbers count from 0. */
export interface Spot {
  /** The step whose result is shown. */
  readonly step: number;
  readonly table: Resource;
  readonly row: number;
  readonly column: number;
  /** Why the row that was followed is not here. `row` then only says which rows to show. */
  readonly lost?: string | undefined;
  /** How this row relates to the one that was followed, if it is not simply the same row. */
  readonly remark?: string | undefined;
}

export function within(index: number, length: number): number {
  return Math.max(0, Math.min(index, length - 1));
}

/** The nearest step on that side whose result is still stored. */
export function storedStep(past: Past, from: number, side: Side): number | undefined {
  const stride = side === 'before' ? -1 : 1;
  for (let step = from + stride; step >= 0 && step <= past.last; step += stride) {
    if (past.packageAfter(step) !== undefined) return step;
  }
  return undefined;
}

const TRAIL_ENDS: Record<TrailEnd['reason'], string> = {
  freed: 'the state before it is no longer stored',
  opaque: 'it does not show where its rows came from',
  'old-format': 'dfs 0.1.0 ran it, and kept no origins',
};

function trailEnd(past: Past, step: number, reason: TrailEnd['reason']): string {
  return `The row's trail ends at step ${past.nameOf(step).number}: ${TRAIL_ENDS[reason]}`;
}

type FoundRow = Pick<Spot, 'table' | 'row' | 'remark'>;

/** The row in the result of step `to`, or the reason why there is none. */
function followRow(past: Past, from: Spot, to: number, side: Side): FoundRow | string {
  const crossed = Math.max(from.step, to);
  if (Math.abs(to - from.step) > 1) return trailEnd(past, crossed, 'freed');
  const found = rowAcross(past, from.step, { resource: from.table.name, row: from.row }, side);
  const trace = past.traceOf(crossed);
  if (found === undefined || trace === undefined)
    return trailEnd(past, crossed, trace ? 'opaque' : past.endAt(crossed).reason);
  const { number } = past.nameOf(crossed);
  const name = found.has(from.table.name) ? from.table.name : [...found.keys()].at(0);
  if (name === undefined) return `Step ${number} ${side === 'after' ? 'dropped' : 'added'} the row`;
  const rows = found.get(name) as Int32Array;
  const table = findResource(past.packageAfter(to) as Package, name) as Resource;
  const [left, several] = [`row ${groupDigits(from.row + 1)}`, count(rows.length, 'row')];
  const arrived = { table, row: rows[0] };
  if (rows.length > 1) {
    const made = side === 'after' ? `${several} of ${left}` : `${left} of ${several}`;
    return { ...arrived, remark: `Step ${number} made ${made}. This is the first of them` };
  }
  const isMerged = side === 'after' && ownRootOf(trace, name, rows[0]) === undefined;
  return { ...arrived, remark: isMerged ? `Step ${number} put ${left} into this row` : undefined };
}

/** The index of the cursor's field at the other spot, under its own name or one that it is given. */
export function followField(past: Past, from: Spot, to: Spot): number {
  const [name, names] = [from.table.columns.at(from.column)?.field.name, fieldNames(to.table)];
  const trace = past.traceOf(Math.max(from.step, to.step));
  let index = name === undefined ? -1 : names.indexOf(name);
  if (index < 0 && name !== undefined && trace !== undefined && to.lost === undefined) {
    const nameBefore = ({ table, row }: Spot, field: string): string | undefined =>
      ownRootOf(trace, table.name, row, field)?.node.field;
    index = names.findIndex((other) =>
      to.step > from.step ? nameBefore(to, other) === name : nameBefore(from, name) === other,
    );
  }
  return index < 0 ? within(from.column, names.length) : index;
}

/** The spot of the same row in the result of step `to`, which must be stored. */
export function travel(past: Past, from: Spot, to: number): Spot {
  const side = to < from.step ? 'before' : 'after';
  const hasRow = from.table.rowCount > 0;
  const found = from.lost ?? (hasRow ? followRow(past, from, to, side) : 'No row is chosen');
  if (typeof found !== 'string') return { step: to, column: 0, ...found };
  const pkg = past.packageAfter(to) as Package;
  const table =
    findResource(pkg, from.table.name) ?? pkg.resources.at(-1) ?? newResource('no table', []);
  return { step: to, table, row: within(from.row, table.rowCount), column: 0, lost: found };
}
