import { required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import setTypes from './set-types.js';
import { propertiesByField } from './shared/field-properties.js';
import { resourcesWithField } from './shared/scope.js';

export default defineProcessor({
  name: 'update_fields',
  kind: 'transform',
  summary: 'Set properties of fields, such as their titles, units or types.',
  details:
    'A new type or format is applied to the cells, as by set_types. A property that is JSON null is removed.',
  params: {
    fields: required(propertiesByField, 'For the name of each field, an object of properties.'),
    resources: resourcesWithField,
  },
  positional: ['fields', 'resources'],
  examples: [
    {
      about: 'Describe a field',
      given: { casts: 'depth\n5\n' },
      command: `update_fields '{"depth": {"title": "Depth below surface", "unit": "m"}}' -o=yaml`,
      shows: 'title: Depth below surface',
    },
  ],
  run(pkg, { fields, ...others }, context) {
    const types = new Map([...fields].map(([name, properties]) => [name, properties ?? {}]));
    return setTypes.run(
      pkg,
      { ...others, types, regex: false, on_error: 'raise', derive_output_format: false },
      context,
    );
  },
});
