import { DfsError } from '../../base/errors.js';
import { defineProcessor } from '../../engine/processor.js';
import { matchFields } from '../../params/names.js';
import { optional, required } from '../../params/param.js';
import { allResources, mapResources, selectResources } from '../../params/resources.js';
import { fieldList, flag } from '../../params/types.js';
import { withColumns } from '../../table/resource.js';

export default defineProcessor({
  name: 'select_fields',
  kind: 'transform',
  summary: 'Keep only some fields, in the order given.',
  synonyms: ['select', 'cut', 'keep', 'reorder', 'relocate'],
  params: {
    fields: required(fieldList, 'Names or regexes of the fields to keep.'),
    resources: allResources,
    regex: optional(flag, 'Whether a name that equals no field is a regex.', { default: true }),
  },
  positional: ['fields', 'resources', 'regex'],
  rest: 'fields',
  examples: [
    {
      about: 'Put the temperatures first and drop the note',
      given: { casts: 'id,note,t_min,t_max\n1,calm,3.90,4.10\n' },
      command: "select_fields 't_.*' id",
      gives: 't_min,t_max,id\n3.90,4.10,1\n',
    },
  ],
  run(pkg, { fields, resources, regex }) {
    const matches = matchFields(selectResources(pkg, resources), fields, regex);
    return mapResources(pkg, resources, (resource) => {
      const byName = new Map(resource.columns.map((column) => [column.field.name, column]));
      const kept = (matches.get(resource) ?? []).flatMap((name) => byName.get(name) ?? []);
      if (kept.length > 0) return withColumns(resource, kept);
      const hint = 'Name the resources to work on with --resources.';
      throw new DfsError('unknown-field', `${resource.name} has none of these fields`, { hint });
    });
  },
});
