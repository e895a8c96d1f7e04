/** What a step tells the next one in a pipe. */
import { fstatSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { childProcess } from '../base/slow-modules.js';
import type { Caller } from './caller.js';
import { isTerminal, stdoutIdentity, write } from './streams.js';

/**
 * Printed in place of a reference when a step fails. If it printed nothing, the next step would
 * load the last checkpoint and take that for the result.
 */
export const FAILED = 'dfs:failed';

export function printsReference(caller: Caller): boolean {
  return !isTerminal(1) && stdoutIdentity() !== caller.stdout;
}

export interface Downstream {
  /** Says that the step has ended, in failure or not. */
  close(hasFailed: boolean): void;
  /** Stops watching, for a command that turns out to write something other than a reference. */
  release(): void;
}

/** Starts the watcher and returns its stdin. If it cannot start, a kill just goes unreported. */
function startWatcher(): Writable {
  const { spawn } = childProcess();
  const ignore = (): void => undefined;
  return spawn('/bin/sh', ['-c', `read -r done || echo ${FAILED}`], {
    stdio: ['pipe', 'inherit', 'ignore'],
    detached: true,
    env: {},
  })
    .on('error', ignore)
    .stdin.on('error', ignore);
}

/**
 * Makes sure that the next step hears of a failure. A killed process cannot speak, so a small
 * `sh` waits on a pipe from this one and speaks for it if the pipe closes without a word.
 */
export function watchDownstream(caller: Caller): Downstream {
  let isWatching = printsReference(caller);
  const stats = fstatSync(1);
  const isPipe = stats.isFIFO() || stats.isSocket();
  const watcher = isWatching && isPipe ? startWatcher() : undefined;
  const close = (hasFailed: boolean): void => {
    if (!isWatching) return;
    if (hasFailed) write(1, `${FAILED}\n`);
    watcher?.write('\n');
    isWatching = false;
  };
  return {
    close,
    release() {
      close(false);
    },
  };
}
