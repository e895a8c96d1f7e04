import type { Host } from '../../base/host.js';
import type { Properties } from '../../base/objects.js';
import { quoteList } from '../../base/suggest.js';
import { checkResources, onError } from '../../engine/on-error.js';
import { labelledValues, refuseMisspelt } from '../../params/field.js';
import { anything, fieldList } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { lastResourceOnly, selectResources } from '../../params/resources.js';
import { applySchema } from '../../schema/apply.js';
import { withOtherSpellings } from '../../schema/marker-spellings.js';
import type { Checked } from '../../schema/violation.js';
import type { Column, Resource } from '../../table/resource.js';

/** Merges a schema into the resource's. Text that loses its markers is inferred again. */
export function updateSchema(
  resource: Resource,
  schema: Properties,
  host: Pick<Host, 'note'>,
): Checked {
  const untouched = new Set(resource.columns.map(({ data }) => data));
  const only = ({ field, data }: Column): boolean =>
    field.type === 'string' &&
    field.format === undefined &&
    !field.constraints &&
    !untouched.has(data);
  const applied = applySchema(resource, schema, { infer: { only, namesResource: true } });
  const typed = applied.resource.columns
    .filter(({ field }, i) => field.type !== 'string' && only(applied.before.columns[i]))
    .map(({ field }) => `${field.name}:${field.type}`);
  if (typed.length > 0) host.note(`${resource.name}: the types are now ${quoteList(typed)}`);
  for (const note of applied.notes) host.note(note);
  return applied;
}

const params = {
  resources: lastResourceOnly,
  missingValues: optional(labelledValues, 'Texts that stand for a missing value.', {
    aliases: ['missing_values'],
  }),
  primaryKey: optional(fieldList, 'The fields that identify a row.'),
  on_error: onError,
};

export default defineProcessor({
  name: 'update_schema',
  kind: 'transform',
  summary: "Set properties of a resource's schema, such as its missing values or keys.",
  details:
    'Cells that missingValues names become null and keep their marker. A field that was text only ' +
    'because of them gets its real type. Cells that are null already stay null.\n\n' +
    'A list of fields, given through --kwargs, casts the fields that it names.',
  params,
  positional: ['resources'],
  extra: { type: anything, help: 'Any other property of a schema, such as --foreignKeys.' },
  examples: [
    {
      about: 'Declare the markers of missing values',
      given: { samples: 'site,ph\nA,7.9\nB,bdl\nC,nd\n' },
      command: 'update_schema samples --missingValues=nd,bdl',
      gives: 'site,ph\nA,7.9\nB,\nC,\n',
    },
  ],
  run(pkg, { resources, missingValues, primaryKey, on_error: policy, extra }, context) {
    refuseMisspelt(extra, [...Object.keys(params), 'foreignKeys', 'uniqueKeys']);
    const schemaOf = (resource: Resource): Properties => ({
      ...(missingValues && { missingValues: withOtherSpellings(missingValues, resource, context) }),
      ...(primaryKey && { primaryKey }),
      ...extra,
    });
    return checkResources(pkg, selectResources(pkg, resources), { policy, host: context }, (each) =>
      updateSchema(each, schemaOf(each), context),
    );
  },
});
