import { defineProcessor } from '../../engine/processor.js';
import sortRows from '../rows/sort-rows.js';
import { cacheId } from './shared/loose.js';

const { params, run, ...declaration } = sortRows;
const { key, ...others } = params;

export default defineProcessor({
  ...declaration,
  name: 'sort',
  params: { key: { ...key, aliases: ['sort-by'] }, ...others, cache_id: cacheId },
  examples: [
    {
      about: 'Sort by two fields',
      given: { casts: 'cruise,depth\nB,10\nA,100\nA,9.5\n' },
      command: "sort --sort-by='{cruise}{depth}'",
      gives: 'cruise,depth\nA,9.5\nA,100\nB,10\n',
    },
  ],
  run: (pkg, args, context) => run(pkg, args, context),
});
