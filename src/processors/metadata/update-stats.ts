import { anything, object } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';

export default defineProcessor({
  name: 'update_stats',
  kind: 'effect',
  isSafeToReplay: true,
  summary: 'Add entries to the stats of the run.',
  params: { stats: optional(object, 'The entries.') },
  positional: ['stats'],
  extra: { type: anything, help: 'One entry.' },
  examples: [
    {
      about: 'Record where the data came from',
      given: { casts: 'id\n1\n' },
      command: 'update_stats --ship=Skua -o=yaml',
      shows: 'ship: Skua',
    },
  ],
  run(pkg, { stats, extra }, context) {
    for (const [key, value] of Object.entries({ ...stats, ...extra }))
      context.stats.set(key, value);
    return pkg;
  },
});
