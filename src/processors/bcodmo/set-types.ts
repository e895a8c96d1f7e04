import type { Properties } from '../../base/objects.js';
import { matchFields } from '../../params/names.js';
import { checkResources, onError } from '../../engine/on-error.js';
import { flag } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { selectResources } from '../../params/resources.js';
import { requireColumn, withColumns } from '../../table/resource.js';
import { changeFields, propertiesByField } from './shared/field-properties.js';
import { withDerivedFormat } from './shared/output-format.js';
import { resourcesWithField } from './shared/scope.js';

export default defineProcessor({
  name: 'set_types',
  kind: 'transform',
  summary: 'Set the types of several fields, and read their cells as those types.',
  details: 'Where several patterns match a field, the properties of the later one win.',
  params: {
    types: required(
      propertiesByField,
      "For each name or regex, a type or an object of set_type's options. JSON null removes the field.",
    ),
    resources: resourcesWithField,
    regex: optional(flag, 'Whether a name that equals no field is a regex.', { default: true }),
    on_error: onError,
    derive_output_format: optional(
      flag,
      'Whether the format of a date or time also becomes its outputFormat, unless that is given.',
      { default: true },
    ),
  },
  positional: ['types'],
  rest: 'types',
  examples: [
    {
      about: 'Read a day and two numbers',
      given: { casts: 'day,chl_a,chl_b\n4/7/21,1;5,0;25\n' },
      command: `set_types '{"day": {"type": "date", "format": "%d/%m/%y"}, "chl_.": {"type": "number", "decimalChar": ";"}}'`,
      gives: 'day,chl_a,chl_b\n2021-07-04,1.5,0.25\n',
    },
    {
      about: 'Give types alone',
      given: { casts: 'id,depth\n1,5\n' },
      command: 'set_types id=string depth=number -o=yaml',
      shows: 'type: number',
    },
  ],
  run(pkg, { types, resources, regex, on_error: policy, derive_output_format: derives }, host) {
    const chosen = selectResources(pkg, resources);
    const rules = [...types].map(([pattern, properties]) => ({
      matches: matchFields(chosen, [pattern], regex),
      properties,
    }));
    return checkResources(pkg, chosen, { policy, host }, (resource) => {
      const [changes, gone] = [new Map<string, Properties>(), new Set<string>()];
      for (const { matches, properties } of rules) {
        for (const name of matches.get(resource) ?? []) {
          if (properties === null) gone.add(name);
          else changes.set(name, { ...changes.get(name), ...properties });
        }
      }
      for (const name of gone) changes.delete(name);
      for (const [name, properties] of derives ? changes : [])
        changes.set(name, withDerivedFormat(requireColumn(resource, name).field, properties));
      const kept = resource.columns.filter(({ field }) => !gone.has(field.name));
      return changeFields(withColumns(resource, kept), changes);
    });
  },
});
