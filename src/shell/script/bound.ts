import { fstatSync, rmSync } from 'node:fs';
import { systemCode } from '../../base/errors.js';
import { cacheFolder } from '../../store/cache.js';
import { checkpointNumber } from '../../store/named.js';
import type { Checkpoint } from '../../store/state.js';
import { markAsScriptResult, tally, trimIfOver, unsharedBytes } from '../../store/trim.js';
import { size } from '../options.js';
import type { Shell } from '../shell.js';

const DEFAULT_LIMIT = '2GB';
/** How long the next step in a pipe may take to read a script's result. */
const PIPE_GRACE = 600_000;

/** The room for cached steps and the results of earlier script runs. */
export function leftoverLimit(): number {
  return size.check(process.env.DFS_CACHE_SIZE || DEFAULT_LIMIT) as number;
}

/**
 * Adds a script's result to the space that scripts use, and frees old results if that is over the
 * limit.
 */
export function boundLeftovers({ store, caller }: Shell, result?: Checkpoint): void {
  if (caller.chain !== undefined) return;
  if (result !== undefined && checkpointNumber(result.name) !== undefined) {
    markAsScriptResult(result, fstatSync(1).isFIFO() ? Date.now() + PIPE_GRACE : 0);
    tally(store, 0, unsharedBytes(result.folder, new Set()));
  }
  trimIfOver(store, leftoverLimit());
}

/** Cleans up after a script or a pipeline has failed. */
export function cleanUpAfter(shell: Shell, error: unknown): void {
  // The damaged file may be a cached step's, and would then fail every run.
  if (systemCode(error) === 'damaged-checkpoint')
    rmSync(cacheFolder(shell.store), { recursive: true, force: true });
  boundLeftovers(shell);
}
