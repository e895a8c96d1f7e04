import { defineProcessor } from '../../engine/processor.js';
import { firstOfEach } from '../../ops/slices.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { keepSlices, sliceParams } from './slice.js';

export default defineProcessor({
  name: 'head',
  kind: 'transform',
  summary: 'Keep the first rows.',
  synonyms: ['first', 'limit', 'top', 'take', 'slice_head'],
  params: sliceParams,
  positional: ['rows', 'resources'],
  examples: [
    {
      about: 'Keep two rows',
      given: { casts: 'id,temp\n1,4.10\n2,5\n3,6.5\n' },
      command: 'head 2',
      gives: 'id,temp\n1,4.10\n2,5\n',
    },
    {
      about: 'The first row of each site',
      given: { casts: 'site,temp\nA,4.10\nB,5\nA,6.5\nB,7\n' },
      command: 'head 1 --by=site',
      gives: 'site,temp\nA,4.10\nB,5\n',
    },
  ],
  run: (pkg, args, context) =>
    keepSlices(pkg, args, context, {
      ofGroups: (groups) => firstOfEach(groups, args.rows),
      ofTable: (rowCount) => rowRange(0, Math.min(args.rows, rowCount)),
    }),
});
