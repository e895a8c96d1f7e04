import { resourceName } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import duplicate, { duplicateResource } from '../combine/duplicate.js';
import { looseFlag, looseText, orBlank } from './shared/loose.js';

const { params } = duplicate;

export default defineProcessor({
  ...duplicate,
  params: {
    source: optional(orBlank(resourceName), params.source.help),
    target_name: optional(looseText, params.target_name.help),
    target_path: optional(looseText, params.target_path.help),
    duplicate_to_end: optional(looseFlag, params.duplicate_to_end.help),
    batch_size: params.batch_size,
  },
  examples: [
    {
      about: 'Keep the raw table',
      given: { casts: 'id,temp\n1,4.10\n' },
      command: 'bcodmo.duplicate --source=casts --target-name=raw',
      gives: 'id,temp\n1,4.10\n',
    },
  ],
  run: (pkg, { duplicate_to_end: toEnd = false, ...args }) =>
    duplicateResource(pkg, { ...args, duplicate_to_end: toEnd }),
});
