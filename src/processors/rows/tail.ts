import { defineProcessor } from '../../engine/processor.js';
import { takeRows } from '../../ops/rows.js';
import { allResources, mapResources } from '../../params/resources.js';
import { rowRange } from '../../table/row-list.js';
import { rowsToKeep } from './head.js';

export default defineProcessor({
  name: 'tail',
  kind: 'transform',
  summary: 'Keep the last rows.',
  synonyms: ['last'],
  params: { rows: rowsToKeep, resources: allResources },
  positional: ['rows', 'resources'],
  examples: [
    {
      about: 'Keep two rows',
      given: { casts: 'id,temp\n1,4.10\n2,5\n3,6.5\n' },
      command: 'tail 2',
      gives: 'id,temp\n2,5\n3,6.5\n',
    },
  ],
  run: (pkg, { rows, resources }, context) =>
    mapResources(pkg, resources, (resource) => {
      const { rowCount } = resource;
      return takeRows(resource, rowRange(Math.max(0, rowCount - rows), rowCount), context);
    }),
});
