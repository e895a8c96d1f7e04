/** The limit on how much larger than its input a step's result may be. */
import { DfsError, quote, UsageError } from '../base/errors.js';
import { groupDigits } from '../base/words.js';
import type { Resource } from './resource.js';

const FREE_CELLS = 50_000_000;
const MOST_GROWTH = 100;

function freeCells(): number {
  const setting = process.env.DFS_MAX_CELLS;
  if (!setting) return FREE_CELLS;
  if (/^\d+$/.test(setting)) return Number(setting);
  throw new UsageError('bad-argument', `DFS_MAX_CELLS is ${quote(setting)}, not a whole number`, {
    hint: 'Write it in digits alone, for example: export DFS_MAX_CELLS=200000000',
  });
}

function cellCount(resources: readonly Resource[]): number {
  return resources.reduce((sum, { rowCount, columns }) => sum + rowCount * columns.length, 0);
}

/** The most cells that a step may make of these resources. */
export function mostCells(inputs: readonly Resource[]): number {
  return Math.max(freeCells(), MOST_GROWTH * cellCount(inputs));
}

/**
 * @param size What the result would have, such as "9,000 rows and 9,000 fields".
 * @param slip The mistake that most likely led here.
 */
export function resultTooLarge(inputs: readonly Resource[], size: string, slip: string): DfsError {
  const limit = `the limit is ${groupDigits(mostCells(inputs))} cells for an input of ${groupDigits(cellCount(inputs))}`;
  const hint = `${slip} If you do want a result this large, set DFS_MAX_CELLS to the cells that it may have.`;
  return new DfsError('result-too-large', `the result would have ${size}, but ${limit}`, { hint });
}

/** Call this before any cell of the result is written. */
export function checkGrowth(
  inputs: readonly Resource[],
  { rows, fields }: { readonly rows: number; readonly fields: number },
  slip: string,
): void {
  if (rows * fields <= mostCells(inputs)) return;
  throw resultTooLarge(inputs, `${groupDigits(rows)} rows of ${groupDigits(fields)} fields`, slip);
}
