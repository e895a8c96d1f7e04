import { defineProcessor } from '../../engine/processor.js';
import { lastOfEach } from '../../ops/slices.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { keepSlices, sliceParams } from './slice.js';

export default defineProcessor({
  name: 'tail',
  kind: 'transform',
  summary: 'Keep the last rows.',
  synonyms: ['last', 'slice_tail'],
  params: sliceParams,
  positional: ['rows', 'resources'],
  examples: [
    {
      about: 'Keep two rows',
      given: { casts: 'id,temp\n1,4.10\n2,5\n3,6.5\n' },
      command: 'tail 2',
      gives: 'id,temp\n2,5\n3,6.5\n',
    },
    {
      about: 'The last row of each site',
      given: { casts: 'site,temp\nA,4.10\nB,5\nA,6.5\nB,7\n' },
      command: 'tail 1 --by=site',
      gives: 'site,temp\nA,6.5\nB,7\n',
    },
  ],
  run: (pkg, args, context) =>
    keepSlices(pkg, args, context, {
      ofGroups: (groups) => lastOfEach(groups, args.rows),
      ofTable: (rowCount) => rowRange(Math.max(0, rowCount - args.rows), rowCount),
    }),
});
