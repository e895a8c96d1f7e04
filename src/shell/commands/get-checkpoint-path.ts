import { relative } from 'node:path';
import { text } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { isCheckpoint } from '../../store/state.js';
import { noData } from '../../table/package.js';
import { loadInput } from '../input.js';
import { defineCommand, emit } from '../shell.js';

export default defineCommand({
  name: 'get-checkpoint-path',
  summary: "Print the path of a checkpoint's folder.",
  details:
    'The folder stands alone: copy it anywhere, and open it with --load=PATH or load PATH. Both also take PATH/datapackage.json, though there is no such file. For files that other programs read, use --dump=FOLDER.',
  params: {
    checkpoint: optional(
      { ...text, completes: 'checkpoint' },
      'checkpoint:NAME or checkpoint:NUMBER; by default the current one.',
    ),
  },
  positional: ['checkpoint'],
  examples: [
    {
      about: 'The first checkpoint',
      given: { casts: 'id\n1\n' },
      command: 'get-checkpoint-path checkpoint:1',
      shows: '.dfs-checkpoints/__1',
    },
  ],
  async run({ checkpoint = 'checkpoint' }, shell) {
    const state =
      checkpoint === 'checkpoint'
        ? await loadInput(shell)
        : shell.store.open(checkpoint.replace(/^checkpoint:/, ''));
    if (!isCheckpoint(state)) throw noData();
    const near = relative('.', state.folder);
    emit(shell, `${near.startsWith('..') ? state.folder : near}\n`);
  },
});
