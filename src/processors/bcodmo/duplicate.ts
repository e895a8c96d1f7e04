import { UsageError } from '../../base/errors.js';
import { listOf, resourceName } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import duplicate, { duplicateResource } from '../combine/duplicate.js';
import { cacheId, looseFlag, looseText, newName, orBlank } from './shared/loose.js';

const { params } = duplicate;

export default defineProcessor({
  name: 'duplicate',
  fullName: 'bcodmo.duplicate',
  kind: 'transform',
  summary: 'Copy a resource under another name, or under several.',
  details: duplicate.details,
  params: {
    source: optional(orBlank(resourceName), params.source.help),
    target_name: optional(looseText, params.target_name.help),
    target_path: optional(looseText, params.target_path.help),
    duplicate_to_end: optional(looseFlag, params.duplicate_to_end.help),
    multi: optional(looseFlag, 'Make a copy for each of target_names, and none for target_name.'),
    target_names: optional(orBlank(listOf(newName)), 'The names of those copies.'),
    batch_size: params.batch_size,
    cache_id: cacheId,
  },
  positional: ['source', 'target_name', 'target_path', 'duplicate_to_end'],
  examples: [
    {
      about: 'Keep the raw table',
      given: { casts: 'id,temp\n1,4.10\n' },
      command: 'bcodmo.duplicate --source=casts --target-name=raw',
      gives: 'id,temp\n1,4.10\n',
    },
  ],
  run(pkg, { multi, target_names: names = [], duplicate_to_end: toEnd = false, ...args }) {
    if (multi === undefined && names.length > 0 && args.target_name === undefined)
      throw new UsageError('missing-argument', '--target_names needs --multi');
    if (!multi) return duplicateResource(pkg, { ...args, duplicate_to_end: toEnd });
    // Each copy goes right after the source, so the last one is made first.
    return (toEnd ? names : names.toReversed()).reduce(
      (result, name) =>
        duplicateResource(result, {
          source: args.source,
          target_name: name,
          duplicate_to_end: toEnd,
        }),
      pkg,
    );
  },
});
