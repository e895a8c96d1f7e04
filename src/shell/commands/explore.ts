import { UsageError } from '../../base/errors.js';
import { optional } from '../../params/param.js';
import { lastResourceOnly, selectResources } from '../../params/resources.js';
import { text } from '../../params/types.js';
import { loadInput } from '../input.js';
import { defineCommand } from '../shell.js';

const casts = 'id,depth\n1,10.5\n2,3.0\n';

export default defineCommand({
  name: 'explore',
  summary: 'Browse the table and its history on the full screen, and change nothing.',
  synonyms: ['view', 'browse', 'viewer', 'pager', 'less', 'scroll', 'tui', 'visidata', 'vd'],
  details:
    'The arrows move, / searches, : goes to a row or a field, and Enter shows the row as a ' +
    'record. [ and ] go through the history, with the cursor staying on its row and the cells ' +
    'that each step changed marked. b blames the cell, ? lists all the keys, and q quits.',
  params: {
    source: optional(text, 'A file or a checkpoint to open, as with --load.'),
    resources: {
      ...lastResourceOnly,
      help: 'The resource to start at. The last by default; Tab goes to the others.',
      aliases: ['resource'],
    },
  },
  positional: ['source'],
  examples: [
    {
      about: 'Browse the current table',
      given: { casts },
      command: 'explore',
      needsTerminal: true,
    },
    {
      about: 'Browse a file without loading it',
      command: 'explore casts.csv',
      needsTerminal: true,
    },
  ],
  async run({ source, resources }, shell) {
    const { options } = shell;
    if (source !== undefined && options.load !== undefined)
      throw new UsageError('bad-argument', 'explore: give either a source or --load, not both');
    // Help and completion import every command, and have no use for what is imported here.
    const screen = (await import('../../terminal/full-screen.js')).FullScreen.find();
    if (screen === undefined) {
      throw new UsageError('no-terminal', 'explore needs a terminal that it can draw on', {
        hint: 'For a pipe, a file or a plain terminal, use dfs show.',
      });
    }
    const load = source ?? options.load;
    const state = await loadInput({ ...shell, options: { ...options, load } });
    const [table] = selectResources(state.pkg, resources);
    const [{ Past }, { Explorer }, { runExplorer }] = await Promise.all([
      import('../../chain/blame/past.js'),
      import('../explore/explorer.js'),
      import('../explore/run.js'),
    ]);
    await runExplorer(new Explorer(new Past(shell.store, state), table), screen);
  },
});
