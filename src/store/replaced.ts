/** Source files that a step has written over. They stay in the store until `gc`. */
import { constants, copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { asDfsError, DfsError } from '../base/errors.js';
import { namesIn, syncToDisk } from '../base/files.js';
import type { Host } from '../base/host.js';
import { randomId } from '../base/random-id.js';
import { shellQuote } from '../base/words.js';
import type { Store } from './store.js';

function replacedFolder(store: Store): string {
  return join(store.root, '.replaced');
}

/** Copies the file into the store. Returns the function that tells of it, once it is replaced. */
export function keepReplaced(store: Store, path: string, host: Pick<Host, 'note'>): () => void {
  const kept = join(replacedFolder(store), randomId(8), basename(path));
  try {
    store.create();
    mkdirSync(dirname(kept), { recursive: true });
    copyFileSync(path, kept, constants.COPYFILE_FICLONE);
    [kept, dirname(kept)].forEach(syncToDisk);
  } catch (error) {
    const message = `${path} was loaded earlier, and cannot be kept before it is replaced`;
    const hint = 'Write to another place, or set DFS_CHECKPOINTS to a folder with room.';
    throw new DfsError('io-error', `${message}: ${asDfsError(error).message}`, { hint });
  }
  const [from, to] = [kept, path].map((each) => shellQuote(relative('.', each)));
  return () => {
    host.note(
      `replaced ${to}, which was loaded earlier. The old file stays until dfs gc. ` +
        `To get it back: cp -- ${from} ${to}`,
    );
  };
}

/** One folder for each kept file. */
export function replacedFolders(store: Store): string[] {
  return namesIn(replacedFolder(store)).map((name) => join(replacedFolder(store), name));
}

export function freeReplaced(store: Store): void {
  rmSync(replacedFolder(store), { recursive: true, force: true });
}
