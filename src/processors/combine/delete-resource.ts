import { required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import {
  type ResourceSelector,
  resourceSelector,
  selectResources,
} from '../../params/resources.js';
import type { Package } from '../../table/package.js';
import { followReferences } from '../../table/references.js';

export function deleteResources(pkg: Package, selector: ResourceSelector): Package {
  const gone = new Set(selectResources(pkg, selector).map(({ name }) => name));
  const resources = pkg.resources
    .filter(({ name }) => !gone.has(name))
    .map((each) => followReferences(each, (name, field) => (gone.has(name) ? undefined : field)));
  return { ...pkg, resources };
}

export default defineProcessor({
  name: 'delete_resource',
  kind: 'transform',
  summary: 'Remove resources.',
  details: 'Foreign keys that refer to a removed resource go with it.',
  params: {
    resources: required(resourceSelector, 'Names, regexes or positions (-1 is the last).'),
  },
  positional: ['resources'],
  rest: 'resources',
  examples: [
    {
      about: 'Remove a resource that is no longer needed',
      given: { casts: 'id\n1\n', scratch: 'x\n9\n' },
      command: 'delete_resource scratch',
      gives: 'id\n1\n',
    },
  ],
  run: (pkg, { resources }) => deleteResources(pkg, resources),
});
