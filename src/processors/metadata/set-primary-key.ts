import { omit } from '../../base/objects.js';
import { defineProcessor } from '../../engine/processor.js';
import { matchFields } from '../../params/names.js';
import { required } from '../../params/param.js';
import { allResources, mapResources } from '../../params/resources.js';
import { fieldList } from '../../params/types.js';

export default defineProcessor({
  name: 'set_primary_key',
  kind: 'transform',
  summary: 'Name the fields that identify a row.',
  synonyms: ['index', 'unique key'],
  details: 'The rows are not checked: validate reports repeated keys, and deduplicate drops them.',
  params: {
    primary_key: required(fieldList, 'The fields of the key. An empty list, [], removes the key.'),
    resources: allResources,
  },
  positional: ['primary_key', 'resources'],
  rest: 'primary_key',
  examples: [
    {
      about: 'Identify a row by two fields',
      given: { casts: 'cruise,cast\nA,1\nA,2\n' },
      command: 'set_primary_key cruise cast -o=yaml',
      shows: 'primaryKey:',
    },
  ],
  run(pkg, { primary_key: names, resources }) {
    return mapResources(pkg, resources, (resource) => {
      const primaryKey = matchFields([resource], names, false).get(resource);
      const rest = omit(resource.schema, ['primaryKey']);
      return { ...resource, schema: names.length === 0 ? rest : { ...rest, primaryKey } };
    });
  },
});
