import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { defineProcessor } from '../../engine/processor.js';
import { matchFields, matchNames } from '../../params/names.js';
import { optional, required } from '../../params/param.js';
import { allResources, mapResources, selectResources } from '../../params/resources.js';
import { fieldList, flag } from '../../params/types.js';
import { fieldNames, type Resource, withColumns } from '../../table/resource.js';

/** In a list with regexes, one that matches nothing is only noted, as DataFlows allows it. */
function matching(
  patterns: readonly string[],
  chosen: readonly Resource[],
  host: Host,
): readonly string[] {
  const names = chosen.flatMap(fieldNames);
  const found = patterns.filter((pattern) => matchNames(names, pattern).length > 0);
  if (found.every((pattern) => names.includes(pattern))) return patterns;
  for (const pattern of patterns)
    if (!found.includes(pattern)) host.note(`no field matches ${quote(pattern)}`);
  return found;
}

export default defineProcessor({
  name: 'delete_fields',
  kind: 'transform',
  summary: 'Remove fields.',
  synonyms: ['drop', 'remove', 'reject', 'drop columns'],
  params: {
    fields: required(fieldList, 'Names or regexes of the fields to remove.'),
    resources: allResources,
    regex: optional(flag, 'Whether a name that equals no field is a regex.', { default: true }),
  },
  positional: ['fields', 'resources', 'regex'],
  rest: 'fields',
  examples: [
    {
      about: 'Remove one field by name and others by a regex',
      given: { casts: 'id,note,flag_t,flag_s,temp\n1,calm,0,0,4.10\n' },
      command: "delete_fields note 'flag_.*'",
      gives: 'id,temp\n1,4.10\n',
    },
  ],
  run(pkg, { fields, resources, regex }, context) {
    const chosen = selectResources(pkg, resources);
    const matches = matchFields(chosen, regex ? matching(fields, chosen, context) : fields, regex);
    return mapResources(pkg, resources, (resource) => {
      const gone = new Set(matches.get(resource));
      return withColumns(
        resource,
        resource.columns.filter(({ field }) => !gone.has(field.name)),
      );
    });
  },
});
