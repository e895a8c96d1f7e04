import { rootsOf } from './back.js';
import { followForward, hasUnknownRows, type RowsByResource, startingAt } from './forward.js';
import type { Past, RowRef } from './past.js';

/**
 * Where a row of the result of step `index` is in the state before that step, or in the result of
 * the next one. There are several rows for a group or an exploded row, and none for a row that
 * a step added or dropped. Returns undefined if it cannot be known.
 */
export function rowAcross(
  past: Past,
  index: number,
  { resource, row }: RowRef,
  side: 'before' | 'after',
): RowsByResource | undefined {
  const step = side === 'before' ? index : index + 1;
  const trace = step >= 0 && step <= past.last ? past.traceOf(step) : undefined;
  if (trace === undefined) return undefined;
  if (side === 'after') {
    const found = followForward(trace, startingAt(resource, Int32Array.of(row)));
    return found.size === 0 && hasUnknownRows(trace) ? undefined : found;
  }
  const { own, read } = rootsOf(trace, resource, row);
  const roots = own ? [own] : read;
  if (roots.some(({ node }) => node.way === 'unknown')) return undefined;
  return new Map(
    roots.flatMap(({ node, rows }) => (node.resource === undefined ? [] : [[node.resource, rows]])),
  );
}
