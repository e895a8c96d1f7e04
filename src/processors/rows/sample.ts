import { defineProcessor } from '../../engine/processor.js';
import { sampleOfEach } from '../../ops/slices.js';
import { optional } from '../../params/param.js';
import { wholeNumber } from '../../params/types.js';
import { keepSlices, sliceParams } from './slice.js';

export default defineProcessor({
  name: 'sample',
  kind: 'transform',
  summary: 'Keep some rows, chosen at random.',
  synonyms: ['random', 'shuffle', 'slice_sample'],
  details:
    'Every row is as likely as any other, and the rows stay in their order. The seed decides the choice, so a script gives the same rows each time; another seed gives others.',
  params: {
    ...sliceParams,
    seed: optional(wholeNumber(), 'The same seed always picks the same rows.', { default: 0 }),
  },
  positional: ['rows', 'resources'],
  examples: [
    {
      about: 'Keep two of five rows',
      given: { casts: 'id\n1\n2\n3\n4\n5\n' },
      command: 'sample 2 --seed=7',
      gives: 'id\n1\n5\n',
    },
  ],
  run: (pkg, args, context) =>
    keepSlices(pkg, args, context, {
      ofGroups: (groups) => sampleOfEach(groups, args.rows, args.seed),
    }),
});
