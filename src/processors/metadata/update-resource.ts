import { UsageError } from '../../base/errors.js';
import { anything, object, text } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { lastResourceOnly, mapResources, selectResources } from '../../params/resources.js';
import { orRaise } from '../../ops/retype.js';
import { renameResource } from '../../table/rename-resource.js';
import { updateSchema } from './update-schema.js';

export default defineProcessor({
  name: 'update_resource',
  kind: 'transform',
  summary: 'Rename a resource, or set other properties of its descriptor.',
  params: {
    resources: lastResourceOnly,
    name: optional(text, 'A new name. Foreign keys that point at the resource follow it.'),
    schema: optional(object, 'Properties to set in the schema, as update_schema does.'),
  },
  positional: ['resources'],
  extra: { type: anything, help: 'Any other property of a resource, such as --title or --path.' },
  examples: [
    {
      about: 'Rename a resource and give it a title',
      given: { export_7: 'id\n1\n' },
      command: "update_resource export_7 --name=casts --title='CTD casts' -o=yaml",
      shows: 'name: casts',
    },
  ],
  async run(pkg, { resources, name, schema, extra }, context) {
    if (name === '') throw new UsageError('bad-argument', 'the name of a resource cannot be empty');
    const updated = await mapResources(pkg, resources, (resource) => ({
      ...(schema ? orRaise(updateSchema(resource, schema, context)) : resource),
      meta: { ...resource.meta, ...extra },
    }));
    if (name === undefined) return updated;
    return selectResources(pkg, resources).reduce(
      (result, resource) => renameResource(result, resource.name, name),
      updated,
    );
  },
});
