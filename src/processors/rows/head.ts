import { defineProcessor } from '../../engine/processor.js';
import { takeRows } from '../../ops/rows.js';
import { optional } from '../../params/param.js';
import { allResources, mapResources } from '../../params/resources.js';
import { wholeNumber } from '../../params/types.js';
import { rowRange } from '../../table/row-list.js';

export const rowsToKeep = optional(wholeNumber(0), 'How many rows to keep.', {
  default: 10,
  aliases: ['n'],
});

export default defineProcessor({
  name: 'head',
  kind: 'transform',
  summary: 'Keep the first rows.',
  synonyms: ['first', 'limit', 'top', 'take'],
  params: { rows: rowsToKeep, resources: allResources },
  positional: ['rows', 'resources'],
  examples: [
    {
      about: 'Keep two rows',
      given: { casts: 'id,temp\n1,4.10\n2,5\n3,6.5\n' },
      command: 'head 2',
      gives: 'id,temp\n1,4.10\n2,5\n',
    },
  ],
  run: (pkg, { rows, resources }, context) =>
    mapResources(pkg, resources, (resource) =>
      takeRows(resource, rowRange(0, Math.min(rows, resource.rowCount)), context),
    ),
});
