import { posix } from 'node:path';
import { resourceName } from '../../params/types.js';
import { required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { replaceResource, requireResource } from '../../table/package.js';
import { renameResource } from '../../table/rename-resource.js';
import type { Resource } from '../../table/resource.js';
import { cacheId, newName } from './shared/loose.js';

function withFileName(resource: Resource, name: string): Resource {
  if (typeof resource.meta.path !== 'string') return resource;
  const { dir, ext } = posix.parse(resource.meta.path);
  return { ...resource, meta: { ...resource.meta, path: posix.format({ dir, name, ext }) } };
}

export default defineProcessor({
  name: 'rename_resource',
  kind: 'transform',
  summary: 'Give a resource another name.',
  details: 'The file that a dump writes for it, and foreign keys that refer to it, follow.',
  params: {
    old_resource: required(resourceName, 'The name that it has.'),
    new_resource: required(newName, 'The name that it gets.'),
    cache_id: cacheId,
  },
  positional: ['old_resource', 'new_resource'],
  examples: [
    {
      about: 'Rename a resource',
      given: { export_7: 'id\n1\n' },
      command: 'rename_resource export_7 casts -o=yaml',
      shows: 'name: casts',
    },
  ],
  run(pkg, { old_resource: old, new_resource: name }) {
    const resource = requireResource(pkg, old);
    return renameResource(
      replaceResource(pkg, resource, withFileName(resource, name)),
      resource.name,
      name,
    );
  },
});
