import { quote } from '../../base/errors.js';
import type { Checkpoints, Context } from '../../engine/context.js';
import { defineProcessor } from '../../engine/processor.js';
import { optional } from '../../params/param.js';
import { allResources, selectResources } from '../../params/resources.js';
import { path, text } from '../../params/types.js';
import { namedCheckpoints } from '../../store/named-checkpoints.js';

function checkpointsIn(
  folder: string | undefined,
  context: Context,
): Omit<Checkpoints, 'previous'> {
  return folder === undefined ? context.checkpoints : namedCheckpoints(folder);
}

export default defineProcessor({
  name: 'checkpoint',
  kind: 'effect',
  summary: 'Use a named checkpoint if it exists, and otherwise save the data as that checkpoint.',
  synonyms: ['snapshot', 'cache'],
  details:
    'To replace a named checkpoint, use --dump=checkpoint:NAME. Without a name this only saves the next auto-numbered checkpoint. In the library, an existing checkpoint also skips the steps before it.',
  params: {
    checkpoint_name: optional(
      { ...text, completes: 'checkpoint' },
      'A name, or the number of an existing checkpoint.',
      { aliases: ['name'] },
    ),
    checkpoint_path: optional(path, 'The folder to keep it in, instead of the usual one.'),
    resources: allResources,
  },
  positional: ['checkpoint_name', 'checkpoint_path'],
  examples: [
    {
      about: 'Keep a download for later runs',
      given: { casts: 'id,depth\n1,10.5\n' },
      command: 'checkpoint raw',
      shows: 'checkpoint saved: raw',
    },
  ],
  standsAlone: ({ checkpoint_name: name, checkpoint_path: folder }, context) =>
    name !== undefined && checkpointsIn(folder, context).open(name) !== undefined,
  changesData: ({ resources, checkpoint_path: folder }) => (resources ?? folder) !== undefined,
  run(pkg, { checkpoint_name: name, checkpoint_path: folder, resources }, context) {
    if (name === undefined) return pkg;
    const checkpoints = checkpointsIn(folder, context);
    const saved = checkpoints.open(name);
    if (saved !== undefined) {
      context.note(
        `using the data of checkpoint ${quote(name)}; --dump=checkpoint:NAME replaces one`,
      );
      return saved;
    }
    const kept = resources ? { ...pkg, resources: selectResources(pkg, resources) } : pkg;
    checkpoints.save(name, kept);
    context.note(`checkpoint saved: ${name}`);
    return kept;
  },
});
