import type { Callable } from '../../expressions/user-function.js';
import type { Resource } from '../../table/resource.js';
import { isLargeTable } from '../../table/pieces/row-ranges.js';

/**
 * Whether a function goes over the table in pieces that threads share. Any function with effects or
 * state goes row by row in the main thread. The choice never depends on the number of threads.
 */
export function goesInPieces(fn: Callable, { rowCount }: Resource): boolean {
  return fn.isStateless === true && fn.source !== undefined && isLargeTable(rowCount);
}
