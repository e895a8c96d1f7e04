import { limitPieceRows } from '../../src/table/pieces/row-ranges.js';

/** Runs `work` with pieces of a few rows, which are shared among this many threads. */
export async function inPieces<T>(rows: number, threads: number, work: () => T | Promise<T>) {
  const before = process.env.DFS_THREADS;
  process.env.DFS_THREADS = String(threads);
  limitPieceRows(rows);
  try {
    return await work();
  } finally {
    limitPieceRows(Infinity);
    if (before === undefined) delete process.env.DFS_THREADS;
    else process.env.DFS_THREADS = before;
  }
}

/** What `work` gives, or the words of its error. */
export async function outcomeOf<T>(work: () => T | Promise<T>) {
  try {
    return await work();
  } catch (error: any) {
    return { failure: error.message, hint: error.hint };
  }
}
