import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../../base/files.js';
import { byteSize, count } from '../../base/words.js';
import { optional } from '../../params/param.js';
import { flag, wholeNumber } from '../../params/types.js';
import { cacheFolder } from '../../store/cache.js';
import { removeLeftovers } from '../../base/leftovers.js';
import { freeReplaced, replacedFolders } from '../../store/replaced.js';
import { discard } from '../../store/stage.js';
import { linkTo } from '../../store/state.js';
import type { Store } from '../../store/store.js';
import { trim, unsharedBytes } from '../../store/trim.js';
import { leftoverLimit } from '../script/bound.js';
import { defineCommand, tell } from '../shell.js';

function bytesIn(store: Store): number {
  const counted = new Set<number>();
  const folders = [store.root, cacheFolder(store)].flatMap((parent) =>
    namesIn(parent).map((name) => join(parent, name)),
  );
  return [...folders, ...replacedFolders(store)].reduce(
    (sum, folder) => sum + unsharedBytes(folder, counted),
    0,
  );
}

export default defineCommand({
  name: 'gc',
  summary:
    'Free old auto-numbered checkpoints, kept copies of replaced files, and what killed steps left behind.',
  synonyms: ['clean', 'free', 'disk'],
  details: 'Named checkpoints, the newest one and the current one always stay.',
  params: {
    keep: optional(wholeNumber(0), 'How many of the latest auto-numbered checkpoints stay.', {
      default: 5,
    }),
    all: optional(
      flag,
      'Keep only the checkpoints that always stay, and empty the cache of script steps too.',
      {
        default: false,
      },
    ),
  },
  examples: [
    {
      about: 'Free as much as possible',
      given: { a: 'id\n1\n', b: 'id\n2\n' },
      command: 'gc --all',
      shows: 'removed 1 checkpoint',
    },
  ],
  run({ keep, all }, shell) {
    const { store } = shell;
    const before = bytesIn(store);
    const current = linkTo(store.current())?.name;
    const old = store
      .numbered()
      .slice(0, all ? -1 : -Math.max(1, keep))
      .filter((name) => name !== current);
    for (const name of old) discard(store.folderOf(name));
    const leftovers = removeLeftovers(store.root);
    const replaced = replacedFolders(store).length;
    freeReplaced(store);
    if (replaced > 0) tell(shell, `removed the old bytes of ${count(replaced, 'replaced file')}`);
    if (all) rmSync(cacheFolder(store), { recursive: true, force: true });
    trim(store, leftoverLimit());
    const after = bytesIn(store);
    tell(
      shell,
      `removed ${count(old.length, 'checkpoint')} and ${count(leftovers, 'leftover')}, which freed ${byteSize(Math.max(0, before - after))}`,
    );
    tell(
      shell,
      `${store.numbered().length} auto-numbered and ${store.named().length} named checkpoints stay; the store takes ${byteSize(after)}`,
    );
  },
});
