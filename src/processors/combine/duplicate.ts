import { flag, resourceName, text } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import type { Args } from '../../params/declaration.js';
import { noData, type Package, replaceResource } from '../../table/package.js';
import { requireResource, withResources } from '../../table/package.js';
import { batchSize } from '../io/batch-size.js';

const params = {
  source: optional(resourceName, 'The resource to copy. The first by default.'),
  target_name: optional(text, 'The name of the copy. SOURCE_copy by default.'),
  target_path: optional(text, 'Its path in a dump. Its name and .csv by default.'),
  duplicate_to_end: optional(flag, 'Whether the copy goes last, not right after the source.', {
    default: false,
  }),
  batch_size: batchSize,
};

export function duplicateResource(pkg: Package, args: Partial<Args<typeof params>>): Package {
  const source =
    args.source === undefined ? pkg.resources.at(0) : requireResource(pkg, args.source);
  if (source === undefined) throw noData();
  const { target_name: name = `${source.name}_copy`, target_path: path = `${name}.csv` } = args;
  const copy = { ...source, name, meta: { ...source.meta, path } };
  return args.duplicate_to_end
    ? withResources(pkg, [...pkg.resources, copy])
    : replaceResource(pkg, source, source, copy);
}

export default defineProcessor({
  name: 'duplicate',
  kind: 'transform',
  summary: 'Copy a resource under another name.',
  details: 'The copy shares its cells with the source, so it takes no time or space.',
  params,
  positional: ['source', 'target_name', 'target_path', 'duplicate_to_end'],
  examples: [
    {
      about: 'Keep the raw table beside the one that you will clean',
      given: { casts: 'id,temp\n1,4.10\n' },
      command: 'duplicate casts raw',
      gives: 'id,temp\n1,4.10\n',
    },
  ],
  run: duplicateResource,
});
