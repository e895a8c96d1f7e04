import { omit } from '../../base/objects.js';
import { anything, text } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';

export default defineProcessor({
  name: 'update_package',
  kind: 'transform',
  summary: "Set properties of the package's descriptor.",
  params: { version: optional(text, 'The version of the package.') },
  extra: {
    type: anything,
    help: 'Any property of a data package, such as --title, --name or --licenses, as text or JSON.',
  },
  examples: [
    {
      about: 'Give the package a title and a version',
      given: { casts: 'id\n1\n' },
      command: "update_package --title='Spring cruise' --version=1.0 -o=yaml",
      shows: 'title: Spring cruise',
    },
  ],
  run(pkg, { version, extra }, context) {
    if (Object.hasOwn(extra, 'resources')) {
      context.note('"resources" was left as it is; update_resource changes a resource');
    }
    return {
      ...pkg,
      meta: { ...pkg.meta, ...(version && { version }), ...omit(extra, ['resources']) },
    };
  },
});
