import { defineProcessor } from '../../engine/processor.js';
import { allResources } from '../../params/resources.js';
import updateSchema from '../metadata/update-schema.js';

export default defineProcessor({
  ...updateSchema,
  name: 'add_schema_metadata',
  summary:
    'Set properties of the schemas, as update_schema does, but of every resource by default.',
  params: { ...updateSchema.params, resources: allResources },
  examples: [
    {
      about: 'Declare a marker of missing values',
      given: { samples: 'site,ph\nA,7.9\nB,nd\n' },
      command: 'add_schema_metadata --missingValues=nd',
      gives: 'site,ph\nA,7.9\nB,\n',
    },
  ],
});
