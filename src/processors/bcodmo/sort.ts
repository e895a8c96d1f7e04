import { defineProcessor } from '../../engine/processor.js';
import sortRows from '../rows/sort-rows.js';
import { cacheId } from './shared/loose.js';

const { key, ...others } = sortRows.params;
const params = { key: { ...key, aliases: ['sort-by'] }, ...others, cache_id: cacheId };

export default defineProcessor({
  ...sortRows,
  name: 'sort',
  params,
  examples: [
    {
      about: 'Sort by two fields',
      given: { casts: 'cruise,depth\nB,10\nA,100\nA,9.5\n' },
      command: "sort --sort-by='{cruise}{depth}'",
      gives: 'cruise,depth\nA,9.5\nA,100\nB,10\n',
    },
  ],
});
