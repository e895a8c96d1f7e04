import { statSync } from 'node:fs';
import { join } from 'node:path';
import { asDfsError, DfsError } from '../../base/errors.js';
import { namesIn } from '../../base/files.js';
import { count } from '../../base/words.js';
import { cacheFolder } from '../../store/cache.js';
import { readCheckpoint } from '../../store/manifest.js';
import { distinctFiles } from '../../store/package-files.js';
import { discard } from '../../store/stage.js';
import type { Checkpoint } from '../../store/state.js';
import { defineCommand, tell } from '../shell.js';
import { say } from '../streams.js';

/** What is wrong with a checkpoint, if anything. A file that checkpoints share is read once. */
function faultOf(open: () => Checkpoint | undefined, whole: Set<string>): string | undefined {
  try {
    const checkpoint = open();
    if (checkpoint === undefined) return 'it has no manifest';
    for (const file of distinctFiles(checkpoint.pkg)) {
      const stats = statSync(join(checkpoint.folder, file.name), { throwIfNoEntry: false });
      const identity = JSON.stringify([stats?.ino, file.info]);
      if (!whole.has(identity)) file.verify();
      whole.add(identity);
    }
    return undefined;
  } catch (error) {
    return asDfsError(error).message;
  }
}

export default defineCommand({
  name: 'verify',
  summary: 'Check every checkpoint against its hashes.',
  details:
    'A damaged checkpoint is reported and left as it is. A damaged step in the cache is removed.',
  params: {},
  examples: [
    {
      about: 'When nothing is damaged',
      given: { casts: 'id\n1\n' },
      command: 'verify',
      shows: 'no damage in 1 checkpoint',
    },
  ],
  run(_args, shell) {
    const { store } = shell;
    const whole = new Set<string>();
    const names = [...store.numbered(), ...store.named()];
    const faults = names.flatMap((name) => {
      const fault = faultOf(() => readCheckpoint(store.folderOf(name)), whole);
      return fault === undefined ? [] : [`${name}: ${fault}`];
    });
    for (const key of namesIn(cacheFolder(store)).filter((name) => !name.startsWith('.'))) {
      const folder = join(cacheFolder(store), key);
      if (faultOf(() => readCheckpoint(folder), whole) === undefined) continue;
      discard(folder);
      tell(shell, 'removed a damaged step from the cache');
    }
    faults.forEach(say);
    if (faults.length > 0) {
      const hint = 'Remove their folders, and run the steps that made them again.';
      throw new DfsError(
        'damaged-checkpoint',
        `damage in ${faults.length} of ${count(names.length, 'checkpoint')}`,
        { hint },
      );
    }
    tell(shell, `no damage in ${count(names.length, 'checkpoint')}`);
  },
});
