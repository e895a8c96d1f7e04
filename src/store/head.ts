/** Where `undo` has moved the chain to. Without this file the newest checkpoint is the current one. */
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryName } from './stage.js';
import type { Link } from './state.js';

export interface Head {
  /**
   * The id of the newest checkpoint when this was written. Once there is a newer one, this file is
   * ignored.
   */
  readonly newest: string;
  /** Null is the empty package. */
  readonly current: Link | null;
  /** The states that `redo` returns to, the next one last. */
  readonly redo: readonly Link[];
}

export const HEAD = '.head';

export function readHead(chain: string, newest: Link): Head | undefined {
  // It is mostly absent, and asking is much quicker than an error.
  if (!existsSync(join(chain, HEAD))) return undefined;
  try {
    const head = JSON.parse(readFileSync(join(chain, HEAD), 'utf8')) as Head;
    return head.newest === newest.id ? head : undefined;
  } catch {
    return undefined;
  }
}

export function writeHead(chain: string, head: Head): void {
  const temporary = temporaryName(chain);
  writeFileSync(temporary, JSON.stringify(head));
  renameSync(temporary, join(chain, HEAD));
}
